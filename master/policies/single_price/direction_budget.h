#pragma once

#include "policies/single_price/direction_model.h"

namespace hpp::single_price {

// The objective is the expected profit under each scenario's worst directions, with the best dispatches found.
BidPlan plan_direction_budget(const TradingDay& day, const DirectionProblem& problem, const SolveOptions& options);

}  // namespace hpp::single_price
