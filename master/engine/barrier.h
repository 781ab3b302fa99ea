#pragma once

#include <span>
#include <vector>

#include "engine/scenario_pool.h"

namespace hpp {

struct BarrierGoal {
  double cost_error = 0;
  double primal_infeasibility = lp::kInfinity;
};

struct BarrierResult {
  std::vector<double> point;  // the first stage, within the bounds
  bool converged = false;     // otherwise there may be no solution, and the point is a compromise
};

// Approaches the optimum of the extensive form's LP by Mehrotra's predictor-corrector method, with the scenarios left
// on the workers. Cuts at one point see one kink of each scenario's cost at a time, and a day has thousands; the duals
// that this leaves give cuts that prove the LP's bound at once. It proves nothing itself.
//
// Needs bounded columns, positive probabilities and no CVaR. `recourse` is `relaxed`, `partly_chosen` or `chosen`.
BarrierResult run_barrier(ScenarioPool& scenarios, IntegerRecourse recourse, std::span<const lp::Column> bounds,
                          const BarrierGoal& goal);

// The first stage's bounds with its integer columns fixed at the point's.
std::vector<lp::Column> with_integers_of(const Stages& stages, std::span<const double> point);
// A bounds that spares a run the auxiliary variables, and with them the rows that need them.
std::vector<lp::Column> without_auxiliaries(const Stages& stages, std::span<const lp::Column> bounds);

}  // namespace hpp
