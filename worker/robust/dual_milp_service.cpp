#include "robust/dual_milp_service.h"

#include <algorithm>
#include <cmath>

#include "lp/dual.h"
#include "messaging/archive.h"
#include "problem/recourse_copy.h"
#include "support/error.h"
#include "support/tolerances.h"

namespace hpp {
namespace {

// Adds cost * binary * value, for a value between 0 and `limit`.
void add_product_cost(double cost, lp::Variable binary, lp::Variable value, double limit, lp::Model& model) {
  const lp::Variable product = model.add(lp::Column{0, limit, cost});
  if (cost < 0) {
    model.add(product <= value);
    model.add(product <= limit * binary);
  } else {
    model.add(product >= value - limit * (1 - binary));
  }
}

}  // namespace

DualMilpService::DualMilpService(const Bytes& problem) : problem_(unpack<RobustProblem>(problem)) {}

std::vector<Bytes> DualMilpService::answer(const Bytes& request, const std::vector<int>& tasks) {
  if (tasks.empty()) return {};
  const auto asked = unpack<RobustRequest>(request);
  RobustReply reply;
  if (asked.find_worst) reply.worst = find_worst(asked.point, Deadline(asked.time_limit_s));
  return {pack(reply)};
}

lp::Model DualMilpService::recourse(const Changes& changes, std::span<const double> point, Aim aim) const {
  lp::Model model = problem_.stages.recourse;
  apply_changes(changes, model);
  model = recourse_at(model, point);
  if (aim == Aim::infeasibility) {
    for (lp::Column& column : model.columns) column.cost = 0;
    model.offset = 0;
  }
  return model;
}

// The parameters move only the dual's costs, so each moved cost becomes a product.
lp::Model DualMilpService::dual_milp(std::span<const double> point, Aim aim, double dual_limit) const {
  const lp::Model base = lp::dual_of(recourse({}, point, aim), dual_limit);
  lp::Model milp = problem_.set;
  const int first_dual = milp.column_count();
  milp.offset = base.offset;
  for (const lp::Column& column : base.columns) milp.add(column);
  for (lp::Row row : base.rows) {
    for (lp::Term& term : row.terms) term.column += first_dual;
    milp.add(std::move(row));
  }
  for (int k = 0; k < first_dual; ++k) {
    const lp::Model moved = lp::dual_of(recourse(problem_.effects[k], point, aim), dual_limit);
    milp.columns[k].cost = moved.offset - base.offset;
    for (int j = 0; j < base.column_count(); ++j) {
      const double shift = moved.columns[j].cost - base.columns[j].cost;
      if (shift != 0) add_product_cost(shift, {k}, {first_dual + j}, dual_limit, milp);
    }
  }
  return milp;
}

std::optional<WorstOutcome> DualMilpService::find_worst(std::span<const double> point, const Deadline& deadline) const {
  WorstOutcome worst;
  // The worst that the MILP sees, and the same outcome's true cost in `worst`.
  const auto search = [&](Aim aim, double dual_limit) -> std::optional<double> {
    // Any outcome without recourse will do, so the first search may stop far from the worst.
    const lp::MilpResult found =
        lp::solve_milp(dual_milp(point, aim, dual_limit), {.relative_gap = aim == Aim::infeasibility ? 0.5 : 0,
                                                           .absolute_gap = tolerance::kViolationMw,
                                                           .time_limit_s = deadline.seconds_left()});
    if (found.status == lp::Status::limit) return {};
    if (found.status != lp::Status::optimal)
      throw SolverError("the uncertainty set is empty, or recourse is unbounded");
    worst = {problem_.outcome(found.solution)};
    const lp::MilpResult dispatch = lp::solve_milp(recourse(worst.changes, point, Aim::cost));
    if (dispatch.status == lp::Status::optimal) worst.cost = dispatch.objective;
    return -found.objective;
  };
  if (!search(Aim::infeasibility, 1)) return {};
  constexpr double kLargestDual = 1e9;
  for (double dual_limit = problem_.dual_limit; worst.cost;) {
    const std::optional<double> seen = search(Aim::cost, dual_limit);
    if (!seen) return {};
    if (!worst.cost || *worst.cost <= *seen + tolerance::kForeignSolution * std::max(1.0, std::abs(*seen))) break;
    dual_limit *= 10;
    if (dual_limit > kLargestDual) throw SolverError("the recourse's duals are too large for the worst-case MILP");
  }
  return worst;
}

}  // namespace hpp
