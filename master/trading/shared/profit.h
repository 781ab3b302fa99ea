#pragma once

#include <vector>

#include "lp/model.h"
#include "plant/plant.h"
#include "problem/risk_settings.h"
#include "problem/solve_options.h"

// Models minimise cost, and schemes speak of profit.
namespace hpp {

// Gaps are counted against at least this profit, so that days worth almost nothing do not eat the run.
double gap_floor_eur(const Grid& grid, double hours);

SolveSummary as_profit(SolveSummary of_cost);

struct SolvedModel {
  SolveSummary summary;       // of the profit
  std::vector<double> point;  // empty without a solution
};

// One MILP of a day's size, on Cbc, with a limit on nodes that grows with the effort.
SolvedModel solve_for_profit(const lp::Model& model, double gap_floor, const SolveOptions& options);

}  // namespace hpp
