#pragma once

#include "messaging/team.h"
#include "policies/single_price/trading_day.h"

// Bids and one dispatch for all outcomes: chapters B and C of Larsen and Hansen, "Distributionally robust portfolio
// management for hybrid power plants".
namespace hpp::single_price {

using StepSamples = std::vector<StepSample>;  // equally likely

// The distributions around the samples that an adversary may choose from. With no radius it is the samples alone.
struct AmbiguitySet {
  double shortfall_risk = 0.5;  // the planned generation is missed with at most this chance
  double radius = 0;            // of prices, in EUR/MWh
  double wind_radius = 0;       // as a share of capacity
  std::optional<double> trust;  // the multiple of the prices' covariance that the adversary must keep to
  double imbalance_margin = 0;  // the share of its price that an imbalance is taken to lose, either way
};

// The most generation that the plan may count on: the mean of the lowest `shortfall_risk` of the samples, less what the
// adversary can take from them.
double dependable_mw(const StepSamples& samples, const AmbiguitySet& ambiguity, double capacity_mw);

// The method `textbook` solves the paper's full dual in place of the closed forms.
BidPlan plan_one_stage(const TradingDay& day, const std::vector<StepSamples>& samples, const AmbiguitySet& ambiguity,
                       const SolveOptions& options, Team& team);

}  // namespace hpp::single_price
