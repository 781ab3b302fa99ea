#pragma once

#include "policies/single_price/trading_day.h"
#include "simulation/forecaster.h"

namespace hpp::single_price {

// What the plant expects during the day. The latest known errors fade away: that of generation, and the imbalance
// price's spread over the day-ahead price. It refers to the forecast.
class LiveForecast {
 public:
  LiveForecast(const Setup& setup, const KnownData& at_midnight, Day day, const GenerationForecast& generation);

  // This step and the later ones, from what was known as it began.
  Outcome from(int step, const KnownData& known) const;

 private:
  const GenerationForecast& generation_;
  Steps steps_;
  double spread_persistence_;
};

}  // namespace hpp::single_price
