#include "policies/shared/profit.h"

#include <algorithm>
#include <cmath>

#include "lp/milp.h"

namespace hpp {
namespace {

constexpr double kNodesAtUnitEffort = 5000;

}  // namespace

SolveSummary as_profit(SolveSummary of_cost) {
  for (std::optional<double>* figure : {&of_cost.objective, &of_cost.bound}) {
    if (*figure) **figure = 0.0 - **figure;
  }
  return of_cost;
}

SolvedModel solve_for_profit(const lp::Model& model, double gap_denominator, const SolveOptions& options,
                             bool needs_solution) {
  const double gap = std::max(options.gap, tolerance::kRelativeGap);
  // Cbc divides by the larger of bound and objective, where we divide by the bound.
  lp::MilpOptions settings{gap / (1 + gap), gap * gap_denominator, options.deadline()};
  settings.needs_solution = needs_solution;
  settings.node_limit = static_cast<int>(std::clamp(options.effort * kNodesAtUnitEffort, 1.0, 1e9));
  lp::MilpResult result = lp::solve_milp(model, settings);
  if (result.status == lp::Status::infeasible) return {{SolveStatus::infeasible}};
  if (result.status == lp::Status::unbounded) return {{SolveStatus::unbounded}};
  SolveSummary summary{result.status == lp::Status::optimal ? SolveStatus::optimal : SolveStatus::limit};
  if (!result.solution.empty()) summary.objective = result.objective;
  if (std::isfinite(result.bound)) summary.bound = result.bound;
  if (summary.objective && summary.bound)
    summary.gap = (result.objective - result.bound) / std::max(std::abs(result.bound), gap_denominator);
  return {as_profit(summary), std::move(result.solution)};
}

}  // namespace hpp
