#pragma once

#include "engine/core/ambiguity.h"
#include "messaging/team.h"
#include "policies/single_price/trading_day.h"
#include "problem/two_stage.h"

// Bids first, and then a dispatch for each whole day: appendix K of Larsen and Hansen.
namespace hpp::single_price {

struct DayScenarios {
  std::vector<Outcome> outcomes;
  // Without one, the outcomes are equally likely. With one, those that it has distances from are, and the rest start
  // with no weight.
  std::optional<WassersteinBall> ambiguity;
  std::optional<Cvar> cvar;  // not with an ambiguity
};

// With no single dispatch to measure against, a purchase is limited by the forecast and by the electrolyzer's full
// load.
BidPlan plan_two_stage(const TradingDay& day, const DayScenarios& scenarios, const std::vector<double>& forecast_mw,
                       const SolveOptions& options, Team& team);

}  // namespace hpp::single_price
