#pragma once

#include <span>
#include <vector>

#include "engine/scenario_pool.h"

namespace hpp {

struct BarrierGoal {
  double cost_error = 0;
  double breach = lp::kInfinity;
};

struct BarrierResult {
  std::vector<double> point;  // the first stage, within the box
  bool converged = false;     // otherwise there may be no solution, and the point is a compromise
};

// Approaches the optimum of the extensive form's LP by Mehrotra's predictor-corrector method, with the scenarios left
// on the workers. Cuts at one point see one kink of each scenario's cost at a time, and a day has thousands; the duals
// that this leaves give cuts that prove the LP's bound at once. It proves nothing itself.
//
// Needs bounded columns, positive probabilities and no CVaR. `recourse` is `relaxed`, `partly_chosen` or `chosen`.
BarrierResult run_barrier(ScenarioPool& scenarios, Recourse recourse, std::span<const lp::Column> box,
                          const BarrierGoal& goal);

// The first stage's box with its integer columns fixed at the point's.
std::vector<lp::Column> with_integers_of(const Stages& stages, std::span<const double> point);
// A box that spares a run the helper columns, and with them the rows that need them.
std::vector<lp::Column> without_helpers(const Stages& stages, std::span<const lp::Column> box);

}  // namespace hpp
