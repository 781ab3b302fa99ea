#include "engine/plain_milp.h"

#include <algorithm>

#include "lp/milp.h"
#include "support/tolerances.h"

namespace hpp {

PlainResult solve_plain_milp(const lp::Model& model, const Stages& stages, const SolveOptions& options) {
  const double gap = std::max(options.gap, tolerance::kRelativeGap);
  constexpr double kShareForCbc = 0.9;  // the rest of the time is for valuing its plan
  // Cbc divides by the larger of bound and objective, where we divide by the bound.
  lp::MilpOptions settings{gap / (1 + gap), gap * stages.gap_denominator, options.deadline().after_share(kShareForCbc)};
  settings.heuristics = options.cbc_heuristics;
  constexpr double kNodesTimesRows = 2e7;
  if (!options.time_limit_s) {
    settings.node_limit =
        static_cast<int>(std::clamp(options.effort * kNodesTimesRows / (model.row_count() + 1), 1.0, 1e9));
  }
  lp::MilpResult result = lp::solve_milp(model, settings);
  if (result.status == lp::Status::unbounded) return {.unbounded = true};
  if (result.status == lp::Status::infeasible) return {.bound = lp::kInfinity};
  if (!result.solution.empty()) result.solution.resize(stages.first_count());
  return {std::move(result.solution), result.objective, result.bound};
}

}  // namespace hpp
