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

inline constexpr double kNoiseMw = 1e-11;

// A corner of a concave function of power, with the slope that leads to it.
struct Corner {
  double mw = 0;
  double profit_eur = 0;
  double slope = 0;
  double load_mw = 0;
};
using Corners = boost::container::small_vector<Corner, 12>;

Corners corners_of(const KinkedLine& value);
// The best sum of two concave functions for each sum of their powers (their supremal convolution).
Corners merged_by_slope(const Corners& supply, const Corners& load);
// Moves the corners beyond the limits onto them. False if none of the function lies within.
bool clamp_corners(Corners& corners, double low_mw, double high_mw);

}  // namespace hpp
