#pragma once

#include "forecast/output_intervals.h"
#include "forecast/regulating_prices.h"
#include "markets/regulating/regulating.h"
#include "simulation/policy.h"
#include "simulation/scheme.h"

namespace hpp {

// A [policy.NAME] table, of a method other than `perfect`.
struct OfferStrategy {
  bool all_called = false;
  double confidence = 0.5;
  double premium_weight = 1;
  bool noon_update = true;
  RegulatingClusters clusters;
};

OfferStrategy read_offer_strategy(const std::string& method, const Setting& table);

// A policy's forecasts, and the problem that it faces at each gate. It refers to the briefing and the strategy.
class OfferOutlook {
 public:
  OfferOutlook(const Briefing& briefing, const RegulatingRules& rules, const OfferStrategy& strategy,
               const Situation& at_gate);

  // The best positions if both forecasts come true.
  std::vector<double> day_ahead_bids_mw(const KnownData& at_gate) const;
  // The problem of the whole day, at 22:00 on the day before.
  const OfferProblem& evening_problem(const Situation& now);
  const OfferProblem& evening_problem() const { return evening_; }
  // The problem from noon on, with new intervals. Closed offers keep the intervals that they rest on.
  OfferProblem noon_problem(const Gate& gate, const Situation& now, double level_mwh);

  const std::vector<double>& planned_prices() const { return planned_prices_; }
  const std::vector<double>& forecast_mw() const { return forecast_mw_; }
  const std::vector<OutputInterval>& intervals() const { return intervals_; }  // the latest of each step
  // False in a bid that is made before the auction. The offers then rest on the forecast prices.
  bool knows_auction() const { return knows_auction_; }

 private:
  std::vector<OutputInterval> intervals_at(const KnownData& known) const;
  void expect_prices(const KnownData& known);

  const Briefing& briefing_;
  const OfferStrategy& strategy_;
  std::vector<double> planned_prices_;
  std::vector<double> forecast_mw_;
  bool knows_auction_ = true;
  std::vector<OutputInterval> intervals_;
  OfferProblem evening_;
  double soc_end_;  // as the case gives it, before it was brought within reach
};

}  // namespace hpp
