#pragma once

#include <vector>

#include "engine/core/options.h"
#include "lp/model.h"
#include "plant/gap_denominator.h"
#include "policies/shared/risk_settings.h"

// Models minimise cost, and schemes speak of profit.
namespace hpp {

SolveSummary as_profit(SolveSummary of_cost);

struct SolvedModel {
  SolveSummary summary;       // of the profit
  std::vector<double> point;  // empty without a solution
};

// One MILP of a day's size, on Cbc, with a limit on nodes that grows with the effort. With `needs_solution`, a time
// limit waits for the first one.
SolvedModel solve_for_profit(const lp::Model& model, double gap_denominator, const SolveOptions& options,
                             bool needs_solution = true);

}  // namespace hpp
