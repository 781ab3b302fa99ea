#pragma once

#include <optional>
#include <vector>

#include "storage/transition.h"
#include "tasks/offer_problem.h"

namespace hpp {

struct PowerRange {
  double least_mw = 0;
  double most_mw = 0;

  double nearest(double mw) const { return std::max(least_mw, std::min(mw, most_mw)); }
};

// The ways through one step, for a given plan, call and wind. Charging and discharging are concave each, and are kept
// apart, so the battery never does both.
class OfferMoves {
 public:
  // `output` is one number if there is a call. The battery's limits give `give_mw`.
  OfferMoves(const OfferProblem& problem, int step, const Offer& offer, Call call, double available_mw,
             const PowerRange& output, double give_mw);

  // The range of the battery's output.
  const PowerRange& battery() const { return battery_; }
  // The best exchange with the grid, given the battery's output.
  double output_mw(double battery_mw) const;

  ValueFunction back(const ValueFunction& after) const;
  ValueFunction forward(const ValueFunction& before) const;
  // The best level at the step's end, or nothing if `after` is out of reach.
  std::optional<double> best_level_mwh(double level_mwh, const ValueFunction& after) const;

 private:
  double market_eur(double output_mw) const;
  void add_side(const PowerRange& side);

  const OfferProblem& problem_;
  const OfferStep& step_;
  double plan_mw_;
  double called_mw_;
  double call_price_;
  double available_mw_;
  PowerRange output_;
  PowerRange battery_;
  std::vector<double> corners_mw_;  // of the market's profit
  double best_output_mw_ = 0;
  std::vector<Transition> sides_;
};

// The battery's range, a little wider, so that it has a width even without a battery.
ValueFunction any_level(const Battery& battery, double least_level_mwh);

}  // namespace hpp
