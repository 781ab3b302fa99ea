#include "robust/dual_milp_service.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "lp/dual.h"
#include "messaging/archive.h"
#include "problem/recourse_copy.h"
#include "support/error.h"
#include "support/tolerances.h"

namespace hpp {

DualMilpService::DualMilpService(const Bytes& problem) : problem_(unpack<RobustProblem>(problem)), set_(problem_.set) {}

std::vector<Bytes> DualMilpService::answer(const Bytes& request, const std::vector<int>& tasks) {
  if (tasks.empty()) return {};
  const auto asked = unpack<RobustRequest>(request);
  RobustReply reply;
  if (asked.find_worst) reply.worst = find_worst(asked.point, Deadline(asked.time_limit_s));
  return {pack(reply)};
}

lp::Model DualMilpService::recourse(const Changes& changes, std::span<const double> point) const {
  lp::Model model = problem_.stages.recourse;
  apply_changes(changes, model);
  return recourse_at(model, point);
}

lp::Model DualMilpService::dual(const Changes& changes, const Aim& aim) const {
  lp::Model model = recourse(changes, aim.point);
  if (aim.dual_limit) return lp::dual_of(model, *aim.dual_limit);
  lp::Expression cost = std::exchange(model.offset, 0);
  double largest = 0;
  for (int j = 0; j < model.column_count(); ++j) {
    largest = std::max(largest, std::abs(model.columns[j].cost));
    cost.add(lp::Variable{j}, std::exchange(model.columns[j].cost, 0));
  }
  if (aim.cost_cap) model.add((cost - *aim.cost_cap) / std::max(largest, 1.0) <= 0);
  return lp::dual_of(model, 1);
}

// The parameters move only the dual's costs.
lp::Model DualMilpService::dual_milp(const Aim& aim) const {
  const lp::Model base = dual({}, aim);
  lp::Model milp = problem_.set;
  const int first_dual = milp.column_count();
  milp.offset = base.offset;
  for (const lp::Column& column : base.columns) milp.add(column);
  for (lp::Row row : base.rows) {
    for (lp::Term& term : row.terms) term.column += first_dual;
    milp.add(std::move(row));
  }
  std::vector<lp::Expression> prices;
  for (const Changes& effect : problem_.effects) {
    const lp::Model moved = dual(effect, aim);
    lp::Expression& price = prices.emplace_back(moved.offset - base.offset);
    for (int j = 0; j < base.column_count(); ++j) {
      const double shift = moved.columns[j].cost - base.columns[j].cost;
      if (shift != 0) price.terms.push_back({first_dual + j, shift});
    }
  }
  set_.add_cost(prices, aim.dual_limit.value_or(1), milp);
  return milp;
}

std::optional<DualMilpService::Finding> DualMilpService::search(const Aim& aim) const {
  // Any outcome without recourse will do, so such a search may stop far from the worst.
  const lp::MilpResult found = lp::solve_milp(dual_milp(aim), {.relative_gap = aim.dual_limit ? 0 : 0.5,
                                                               .absolute_gap = tolerance::kViolationMw,
                                                               .time_limit_s = aim.deadline.seconds_left()});
  if (found.status == lp::Status::limit) return {};
  if (found.status != lp::Status::optimal) {
    if (aim.dual_limit) return Finding{{{}, -lp::kInfinity}, -lp::kInfinity};  // the limit leaves no duals at all
    throw InputError("the uncertainty set is empty");
  }
  Finding finding{{problem_.outcome(found.solution)}, -found.objective};
  const lp::MilpResult dispatch = lp::solve_milp(recourse(finding.outcome.changes, aim.point));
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
