#pragma once

#include <boost/container/small_vector.hpp>

#include "storage/step_rules.h"

namespace hpp {

struct Kink {
  double at_mw = 0;
  double drop = 0;  // of the slope, in EUR per MW
};

// A concave function of power: constant + slope * x - the sum of drop * max(0, x - at), for x in [low, high].
struct KinkedLine {
  double low_mw = 0;
  double high_mw = 0;
  double constant = 0;
  double slope = 0;
  boost::container::small_vector<Kink, 8> kinks;  // from left to right

  void penalise_above(double mw, double eur_per_mw);
  void penalise_below(double mw, double eur_per_mw);
  double at(double mw) const;
};

// What the net export earns in imbalance, less the penalties on the grid's headroom.
KinkedLine export_value(const Grid& grid, const StepSetting& step, const Penalties& penalties);

// The export with the highest value that is nearest to what is owed.
double best_export_mw(const KinkedLine& value, double owed_mw);

// The same value as a function of the other assets' supply, with the best use of up to `available_mw` of generation.
KinkedLine with_free_generation(const KinkedLine& value, double available_mw, double standby_mw);

}  // namespace hpp
