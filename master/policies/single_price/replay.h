#pragma once

#include "policies/single_price/live_forecast.h"
#include "policies/single_price/trading_day.h"
#include "simulation/policy.h"

namespace hpp::single_price {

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
