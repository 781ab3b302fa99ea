#include "robust/dual_milp.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "lp/dual.h"
#include "problem/recourse_copy.h"

namespace hpp {

lp::Model recourse_in(const RobustProblem& problem, const Changes& changes, std::span<const double> point) {
  lp::Model model = problem.stages.recourse;
  apply_changes(changes, model);
  return recourse_at(model, point);
}

lp::Model dual_in(const RobustProblem& problem, const Changes& changes, const DualAim& aim) {
  lp::Model model = recourse_in(problem, changes, aim.point);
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
lp::Model dual_milp(const RobustProblem& problem, const SetOptimum& set, const DualAim& aim) {
  const lp::Model base = dual_in(problem, {}, aim);
  lp::Model milp = problem.set;
  const int first_dual = milp.column_count();
  milp.offset = base.offset;
  for (const lp::Column& column : base.columns) milp.add(column);
  for (lp::Row row : base.rows) {
    for (lp::Term& term : row.terms) term.column += first_dual;
    milp.add(std::move(row));
  }
  std::vector<lp::Expression> prices;
  for (const Changes& effect : problem.effects) {
    const lp::Model moved = dual_in(problem, effect, aim);
    lp::Expression& price = prices.emplace_back(moved.offset - base.offset);
    for (int j = 0; j < base.column_count(); ++j) {
      const double shift = moved.columns[j].cost - base.columns[j].cost;
      if (shift != 0) price.terms.push_back({first_dual + j, shift});
    }
  }
  set.add_cost(prices, aim.dual_limit.value_or(1), milp);
  return milp;
}

}  // namespace hpp
