#pragma once

#include "forecast/output_intervals.h"
#include "policies/regulating/regulating_settings.h"
#include "simulation/forecaster.h"
#include "tasks/offer_problem.h"

namespace hpp {

// What a policy knows and has sold when it makes its offers. It reads the data only as they stood at gate closure, at
// 22:00 on the day before, and at noon. Refers to its arguments.
class OfferOutlook {
 public:
  // Bids for the day-ahead auction: the best plan if both forecasts come true.
  OfferOutlook(const Forecaster& forecaster, const RegulatingRules& rules, const OfferStrategy& strategy,
               const DayTask& task);

  const std::vector<double>& planned_prices() const { return planned_prices_; }
  const std::vector<double>& forecast_mw() const { return forecast_mw_; }
  // False in a bid that is made before the auction. The offers then rest on the forecast prices.
  bool knows_auction() const { return knows_auction_; }
  // The latest of each step.
  const std::vector<OutputInterval>& intervals() const { return intervals_; }
  int noon_step() const;

  // For the whole day.
  const OfferProblem& evening_problem() const { return evening_; }
  // From noon on, with new intervals. The first hour's offers are closed, and keep the intervals that they rest on.
  OfferProblem noon_problem(double level_mwh, const std::vector<Offer>& offers);

 private:
  std::vector<OutputInterval> intervals_at(Time now) const;
  void sell_day_ahead();
  void expect_prices(const KnownData& known);

  const Forecaster& forecaster_;
  const OfferStrategy& strategy_;
  const DayTask& task_;
  std::vector<double> planned_prices_;
  std::vector<double> forecast_mw_;
  bool knows_auction_ = true;
  std::vector<OutputInterval> intervals_;
  OfferProblem evening_;
  double soc_end_;  // before it was brought within reach
};

// 22:00 on the day before.
Time offer_time(const Calendar& calendar, Day day);

}  // namespace hpp
