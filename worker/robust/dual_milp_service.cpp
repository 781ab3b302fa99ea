#include "robust/dual_milp_service.h"

#include <cmath>

#include "robust/dual_milp.h"
#include "support/error.h"
#include "support/tolerances.h"

namespace hpp {

RobustReply DualMilpService::answer(const RobustRequest& request, int /*task*/) const {
  return {.worst = request.find_worst ? find_worst(request.point, Deadline(request.time_limit_s)) : std::nullopt};
}

std::optional<DualMilpService::Finding> DualMilpService::search(const Aim& aim) const {
  // Any outcome without recourse will do, so such a search may stop far from the worst.
  const lp::Model milp = dual_milp(problem_, set_, {aim.point, aim.dual_limit, aim.cost_cap});
  const lp::MilpResult found = lp::solve_milp(
      milp,
      {.relative_gap = aim.dual_limit ? 0 : 0.5, .absolute_gap = tolerance::kViolation, .deadline = aim.deadline});
  if (found.status == lp::Status::limit) return {};
  if (found.status != lp::Status::optimal) {
    if (aim.dual_limit) return Finding{{{}, -lp::kInfinity}, -lp::kInfinity};  // the limit leaves no duals at all
    throw InputError("the uncertainty set is empty");
  }
  Finding finding{{problem_.outcome(found.solution)}, -found.objective};
  const lp::MilpResult dispatch = lp::solve_milp(recourse_in(problem_, finding.outcome.changes, aim.point));
  if (dispatch.status == lp::Status::unbounded) throw SolverError("an outcome's recourse is unbounded");
  if (dispatch.status == lp::Status::optimal) finding.outcome.cost = dispatch.objective;
  return finding;
}

std::optional<WorstOutcome> DualMilpService::find_worst(std::span<const double> point, const Deadline& deadline) const {
  const std::optional<Finding> first = search({point, deadline});
  if (!first) return {};
  if (!first->outcome.cost) return first->outcome;
  const std::optional<Finding> costliest = search({point, deadline, problem_.dual_limit});
  if (!costliest) return {};
  const std::optional<double> cost = costliest->outcome.cost;
  if (!cost) return costliest->outcome;
  const bool as_seen =
      std::isfinite(*cost) && *cost - costliest->seen <= tolerance::kForeignSolution * (1 + std::abs(*cost));
  if (as_seen && problem_.trust_dual_limit) return costliest->outcome;
  return confirm(*cost >= *first->outcome.cost ? costliest->outcome : first->outcome, {point, deadline});
}

std::optional<WorstOutcome> DualMilpService::confirm(WorstOutcome worst, Aim aim) const {
  while (worst.cost) {
    aim.cost_cap = *worst.cost + tolerance::kRelativeGap * (1 + std::abs(*worst.cost)) / 2;
    const std::optional<Finding> found = search(aim);
    if (!found) return {};
    if (found->outcome.cost && *found->outcome.cost <= *aim.cost_cap) break;
    worst = found->outcome;
  }
  return worst;
}

}  // namespace hpp
