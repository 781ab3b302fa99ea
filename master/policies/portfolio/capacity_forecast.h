#pragma once

#include "forecast/clock_hours.h"
#include "markets/blocks.h"
#include "markets/capacity/capacity_rules.h"

namespace hpp::portfolio {

// What one reserve's auction is likely to pay, in EUR per MW and hour. The forecast of the average price is a geometric
// blend of yesterday's, that of the last day of the same kind, and the last week's. How the marginal price compared
// with that forecast on recent days tells how likely a bid is to win.
class CapacityForecast {
 public:
  // The day must pass check_capacity_prices().
  CapacityForecast(const KnownData& known, Day day, int history_days, Product product, const CapacityRules& rules);

  // The expected payment for a MW that is offered and costs the plant nothing.
  double payment(StepRun block) const { return payment_ratio_ * block.mean(average_); }
  // The price at which to offer a MW that costs the plant this much elsewhere.
  double bid_price(StepRun block, double cost) const;
  double latest_average(StepRun block) const { return block.mean(latest_); }

 private:
  double best_ratio(double cost_ratio) const;
  double winning_share(double ratio) const;

  bool pays_as_bid_;
  std::vector<double> average_;  // by step, like the next
  std::vector<double> latest_;
  std::vector<double> ratios_;  // of the marginal price to the forecast, rising
  double payment_ratio_ = 1;
};

// Notes if none of the last week's days has the reserve's prices.
void check_capacity_prices(const KnownData& known, Day day, int history_days, Product product, MissingData& missing);

}  // namespace hpp::portfolio
