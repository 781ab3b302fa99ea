#pragma once

#include <span>
#include <vector>

#include "engine/core/parameters.h"
#include "engine/core/scenario_pool.h"

namespace hpp {

// Approaches the optimum of the extensive form's LP by the barrier method, with the scenarios left
// on the workers. Cuts at one point see one kink of each scenario's cost at a time, and there may be thousands. The
// duals that this method leaves give cuts that prove the LP's bound at once. It proves nothing itself.
//
// It runs again while its point breaks lazy rows that it did not know.
//
// Needs bounded columns and positive probabilities, and any CVaR must be part of the recourse.
BarrierResult run_barrier(ScenarioPool& scenarios, IntegerRecourse integers, std::span<const lp::Column> bounds,
                          const BarrierGoal& goal, const Parameters& parameters);

// The first stage's bounds with the integer columns fixed at the point's.
std::vector<lp::Column> with_integers_of(const Stages& stages, std::span<const double> point);
// Bounds that fix the auxiliary variables, which spares a run the rows that need them.
std::vector<lp::Column> without_auxiliaries(const Stages& stages, std::span<const lp::Column> bounds);

}  // namespace hpp
