#pragma once

#include "policies/single_price/trading_day.h"
#include "simulation/forecaster.h"

namespace hpp::single_price {

// What the plant expects during the day. The latest known errors fade away: that of generation, and the imbalance
// price's spread over the day-ahead price. Refers to its arguments.
class LiveForecast {
 public:
  LiveForecast(const Setup& setup, const MarketData& data, Day day, const GenerationForecast& generation);

  // This step and the later ones, from what was known as it began.
  DayOutcome from(int step) const;

 private:
  const Setup& setup_;
  const MarketData& data_;
  const GenerationForecast& generation_;
  Steps steps_;
  double spread_persistence_;
};

}  // namespace hpp::single_price
