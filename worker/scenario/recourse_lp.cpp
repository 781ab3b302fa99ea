#include "scenario/recourse_lp.h"

#include <algorithm>
#include <cmath>

#include "lp/cone.h"
#include "problem/recourse_copy.h"
#include "support/error.h"
#include "support/tolerances.h"

namespace hpp {

RecourseLp::RecourseLp(ScenarioModel& scenario, double row_tolerance)
    : scenario_(scenario),
      model_(scenario.model()),
      first_count_(scenario.first_count()),
      pristine_(recourse_at(model_, std::vector<double>(first_count_)), row_tolerance) {}

RecourseAnswer RecourseLp::solve(const Changes& changes, std::span<const double> point, lp::Basis& basis) {
  const ScenarioModel::Selection selected(scenario_, changes);
  lp::Simplex simplex(pristine_);
  load(changes, simplex);
  load(selected.big_m_changes(), simplex);
  shift_rows(point, simplex);
  simplex.set_basis(basis);
  RecourseAnswer answer = solve_loaded(simplex, model_, point);
  basis = simplex.basis();
  return answer;
}

RecourseAnswer RecourseLp::solve_direction(const Changes& changes, std::span<const double> direction) {
  const ScenarioModel::Selection selected(scenario_, changes);
  const lp::Model cone = lp::cone_of(model_);
  lp::Simplex simplex(recourse_at(cone, direction));
  return solve_loaded(simplex, cone, direction);
}

void RecourseLp::load(const Changes& changes, lp::Simplex& simplex) const {
  for (const Change& change : changes) {
    const int column = change.column - first_count_;
    if (column < 0) continue;
    if (change.kind == Change::Kind::coefficient) {
      simplex.set_coefficient(change.row, column, change.value);
    } else {
      const lp::Column& changed = model_.columns[change.column];
      simplex.set_column_bounds(column, changed.lower, changed.upper);
      if (change.kind == Change::Kind::cost) simplex.set_cost(column, changed.cost);
    }
  }
}

void RecourseLp::shift_rows(std::span<const double> point, lp::Simplex& simplex) const {
  for (int i = 0; i < model_.row_count(); ++i) {
    const lp::Row& row = model_.rows[i];
    double shift = 0;
    for (const lp::Term& term : row.terms) {
      if (term.column >= first_count_) break;
      shift += term.coefficient * point[term.column];
    }
    simplex.set_row_bounds(i, row.lower - shift, row.upper - shift);
  }
}

// `model` is the scenario's or its cone. Either one's duals prove cuts for the scenario.
RecourseAnswer RecourseLp::solve_loaded(lp::Simplex& simplex, const lp::Model& model,
                                        std::span<const double> point) const {
  const lp::Status status = simplex.solve();
  if (status == lp::Status::unbounded) return {-lp::kInfinity};
  if (status == lp::Status::optimal) {
    std::optional<lp::Expression> cut = scenario_.lagrangian(simplex.duals(), 1);
    if (!cut) throw SolverError("Clp's duals for a scenario prove no bound");
    double cost = model.offset;
    for (int j = 0; j < model_.column_count(); ++j) {
      cost += model_.columns[j].cost * (j < first_count_ ? point[j] : simplex.primal()[j - first_count_]);
    }
    return {cost, std::move(*cut)};
  }
  std::vector<double> ray = simplex.infeasibility_ray();
  double largest = 0;
  for (const double multiplier : ray) largest = std::max(largest, std::abs(multiplier));
  if (largest > 0) {
    for (double& multiplier : ray) multiplier /= largest;
    std::optional<lp::Expression> cut = scenario_.lagrangian(ray, 0);
    const bool is_cone = &model != &model_;
    if (cut && cut->at(point) - (is_cone ? cut->constant : 0) > tolerance::kCut) return {{}, std::move(*cut)};
  }
  return {{}, elastic_cut(model, point)};
}

lp::Expression RecourseLp::elastic_cut(const lp::Model& model, std::span<const double> point) const {
  lp::Model elastic = recourse_at(model, point);
  for (lp::Column& column : elastic.columns) column.cost = 0;
  for (lp::Row& row : elastic.rows) {
    if (std::isfinite(row.lower)) row.terms.push_back({elastic.add(lp::Column{.cost = 1}).column, 1});
    if (std::isfinite(row.upper)) row.terms.push_back({elastic.add(lp::Column{.cost = 1}).column, -1});
  }
  lp::Simplex simplex(elastic);
  if (simplex.solve() != lp::Status::optimal) return 1;  // its own bounds cross, whatever the first stage
  std::optional<lp::Expression> cut = scenario_.lagrangian(simplex.duals(), 0);
  if (!cut) throw SolverError("Clp's duals for an infeasible scenario prove nothing");
  return *cut;
}

}  // namespace hpp
