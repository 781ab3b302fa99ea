#pragma once

#include "policies/single_price/trading_day.h"
#include "simulation/forecaster.h"
#include "simulation/policy.h"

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

// How the plant is run on the day itself, when the bids stand.
enum class ReplayMode : std::uint8_t {
  causal,   // plans the rest of the day again before each step
  passive,  // keeps its schedule for as long as the grid can carry it
  active,   // plans once, knowing the whole day: an upper bound, which needs Sight::whole_day
};

// A passive plant without a schedule, or with one that does not fit the day's start, makes one at midnight.
class Dispatcher {
 public:
  Dispatcher(const Briefing& briefing, TradingDay terms, const GenerationForecast& generation, ReplayMode mode,
             const BidPlan& plan, const Situation& at_midnight);

  AssetValues step(const Situation& now, const StepView& seen);

 private:
  SolveOptions options_;
  TradingDay rest_;  // of the day, from the present step on
  LiveForecast forecast_;
  ReplayMode mode_;
  Schedule schedule_;  // of the steps that are left
};

}  // namespace hpp::single_price
