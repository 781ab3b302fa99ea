#include "problem/recourse_copy.h"

#include <algorithm>
#include <numeric>

namespace hpp {

RecourseCopy append_recourse(const Stages& stages, const Changes& changes, Integrality integrality, lp::Model& model) {
  lp::Model recourse = stages.recourse;
  apply_changes(changes, recourse);
  RecourseCopy copy{recourse.offset};
  const int first_own = model.column_count();
  const int first_count = stages.first_count();
  const auto place = [&](int column) { return column < first_count ? column : column - first_count + first_own; };
  for (int j = 0; j < recourse.column_count(); ++j) {
    const lp::Column& column = recourse.columns[j];
    if (column.cost != 0) copy.cost.terms.push_back({place(j), column.cost});
    if (j < first_count) continue;
    model.add(lp::Column{column.lower, column.upper, 0, column.integer && integrality == Integrality::kept});
  }
  for (const IndicatorRow& condition : stages.indicators) {
    copy.indicators.push_back({model.row_count() + condition.row, place(condition.column)});
  }
  for (lp::Row& row : recourse.rows) {
    for (lp::Term& term : row.terms) term.column = place(term.column);
    model.add(std::move(row));
  }
  return copy;
}

lp::Model recourse_at(const lp::Model& recourse, std::span<const double> point) {
  const int first_count = static_cast<int>(point.size());
  lp::Model fixed{{recourse.columns.begin() + first_count, recourse.columns.end()}, {}, recourse.offset};
  for (int j = 0; j < first_count; ++j) fixed.offset += recourse.columns[j].cost * point[j];
  for (const lp::Row& row : recourse.rows) {
    lp::Row rest;
    double shift = 0;
    for (const lp::Term& term : row.terms) {
      if (term.column < first_count) {
        shift += term.coefficient * point[term.column];
      } else {
        rest.terms.push_back({term.column - first_count, term.coefficient});
      }
    }
    fixed.add(lp::Row{std::move(rest.terms), row.lower - shift, row.upper - shift});
  }
  return fixed;
}

void add_risk_objective(std::span<const lp::Expression> costs, std::span<const double> probabilities,
                        const std::optional<Cvar>& cvar, lp::Model& model) {
  const double weight = cvar ? cvar->weight : 0;
  for (size_t s = 0; s < costs.size(); ++s) model.add_cost((1 - weight) * probabilities[s] * costs[s]);
  if (weight == 0) return;
  // Rockafellar and Uryasev, "Optimization of conditional value-at-risk".
  const lp::Variable threshold = model.add(lp::Column{-lp::kInfinity, lp::kInfinity, weight});
  for (size_t s = 0; s < costs.size(); ++s) {
    const lp::Variable excess = model.add(lp::Column{0, lp::kInfinity, weight * probabilities[s] / (1 - cvar->level)});
    model.add(excess + threshold >= costs[s]);
  }
}

double risk_value(std::span<const double> costs, std::span<const double> probabilities,
                  const std::optional<Cvar>& cvar) {
  const double mean = std::inner_product(costs.begin(), costs.end(), probabilities.begin(), 0.0);
  if (!cvar || cvar->weight == 0) return mean;
  std::vector<int> worst_first(costs.size());
  std::iota(worst_first.begin(), worst_first.end(), 0);
  std::ranges::stable_sort(worst_first, [&](int a, int b) { return costs[a] > costs[b]; });
  double left = 1 - cvar->level;
  double tail = 0;
  for (const int s : worst_first) {
    const double taken = std::min(left, probabilities[s]);
    tail += taken * costs[s];
    left -= taken;
  }
  return (1 - cvar->weight) * mean + cvar->weight * tail / (1 - cvar->level);
}

lp::Model scenario_form(const Stages& stages, const Changes& changes) {
  lp::Model model = stages.first;
  model.add_cost(append_recourse(stages, changes, Integrality::kept, model).cost);
  return model;
}

lp::Model extensive_form(const StochasticProblem& problem) {
  lp::Model model = problem.stages.first;
  std::vector<lp::Expression> costs;
  std::vector<double> probabilities;
  for (const WeightedChanges& scenario : problem.scenarios) {
    costs.push_back(append_recourse(problem.stages, scenario.changes, Integrality::kept, model).cost);
    probabilities.push_back(scenario.probability);
  }
  add_risk_objective(costs, probabilities, problem.cvar, model);
  return model;
}

lp::Model extensive_form(const Stages& stages, std::span<const Changes> outcomes) {
  lp::Model model = stages.first;
  const lp::Variable worst = model.add(lp::Column{-lp::kInfinity, lp::kInfinity, 1});
  for (const Changes& outcome : outcomes) {
    model.add(worst >= append_recourse(stages, outcome, Integrality::kept, model).cost);
  }
  return model;
}

}  // namespace hpp
