#pragma once

#include "policies/single_price/direction_budget.h"
#include "policies/single_price/strategy.h"
#include "simulation/policy.h"

namespace hpp::single_price {

// One policy at one gate closure: its forecasts and samples, and the plans that it makes from them. It refers to the
// briefing and the strategy.
class Bidder {
 public:
  Bidder(const Briefing& briefing, const Strategy& strategy, const Situation& at_gate);

  // `radius` replaces that of the method `wasserstein`.
  BidPlan plan(double radius) const;

  const TradingDay& terms() const { return terms_; }
  const std::vector<double>& prices() const { return prices_; }
  const GenerationForecast& generation() const { return generation_; }

 private:
  DirectionProblem direction_problem() const;

  const Briefing& briefing_;
  const Strategy& strategy_;

  TradingDay terms_;
  std::vector<double> prices_;
  GenerationForecast generation_;
  std::vector<StepSamples> samples_;  // of the one-stage methods
  DayScenarios scenarios_;            // of `two_stage`
};

}  // namespace hpp::single_price
