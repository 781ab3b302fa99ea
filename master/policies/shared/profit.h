#pragma once

#include <vector>

#include "engine/core/parameters.h"
#include "plant/gap_denominator.h"
#include "policies/shared/risk_settings.h"
#include "problem/two_stage.h"

// Models minimise cost, and schemes speak of profit.
namespace hpp {

// It also turns a profit back into a cost.
SolveSummary as_profit(SolveSummary of_cost);

struct SolvedModel {
  SolveSummary summary;       // of the profit
  std::vector<double> point;  // empty without a solution
};

// The single model `stages.first`.
SolvedModel solve_for_profit(const Stages& stages, const Parameters& parameters);
// One MILP of a day's size, on Cbc, with a limit on nodes that grows with the effort. With `needs_solution`, a time
// limit waits for the first one.
SolvedModel solve_for_profit(const lp::Model& model, double gap_denominator, const SolveOptions& options,
                             bool needs_solution = true);

}  // namespace hpp
