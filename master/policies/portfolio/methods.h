#pragma once

#include "policies/portfolio/gate_solver.h"
#include "simulation/policy.h"

namespace hpp::portfolio {

// `forecast`, `stochastic`, `robust` and `fixed` plan at each gate, and `given` hands in a file's bids.
std::unique_ptr<Policy> make_bidding_policy(const Briefing& briefing, const Strategy& strategy);

// It knows the day's day-ahead and capacity prices, its generation and its calls, but no intraday or imbalance price.
std::unique_ptr<Policy> make_perfect_policy(const Briefing& briefing, const Strategy& strategy, const Hindsight& day);

// What `bid` prints of a plan: each step's reserves, its position at the expected price, and the forecasts.
Bid plan_report(const SolveSummary& summary, const Portfolio& planned, const Path& expected, const Steps& steps);

// Says where the plant holds more reserve than it can back at any level of its battery, or a position beyond its grid.
std::vector<std::string> excess_warnings(const Portfolio& held, const Setup& setup, const ReserveMarkets& markets,
                                         std::span<const Availability> availability, const Steps& steps);

}  // namespace hpp::portfolio
