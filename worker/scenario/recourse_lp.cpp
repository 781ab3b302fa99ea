#include "scenario/recourse_lp.h"

#include <algorithm>
#include <cmath>

#include "problem/recourse_copy.h"
#include "support/error.h"
#include "support/tolerances.h"

namespace hpp {
namespace {

lp::Model with_switch_rows(const Stages& stages) {
  lp::Model model = stages.recourse;
  for (const Switch& condition : stages.switches)
    model.add(switch_row(stages.recourse, condition, stages.first.columns));
  return model;
}

}  // namespace

RecourseLp::RecourseLp(const Stages& stages)
    : first_count_(stages.first_count()),
      switches_(stages.switches),
      model_(with_switch_rows(stages)),
      first_switch_row_(stages.recourse.row_count()),
      box_(stages.first.columns),
      pristine_(recourse_at(model_, std::vector<double>(first_count_))) {}

void RecourseLp::set_box(std::span<const lp::Column> box) { box_.assign(box.begin(), box.end()); }

RecourseAnswer RecourseLp::solve(const Changes& changes, std::span<const double> point, lp::Basis& basis) {
  const Changes undo = apply_changes(changes, model_);
  lp::Simplex simplex(pristine_);
  load(changes, point, simplex);
  simplex.set_basis(basis);
  RecourseAnswer answer = solve_loaded(simplex, point);
  basis = simplex.basis();
  apply_changes(undo, model_);
  return answer;
}

void RecourseLp::load(const Changes& changes, std::span<const double> point, lp::Simplex& simplex) {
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
  for (int k = 0; k < switches_.size(); ++k) {
    const int row = first_switch_row_ + k;
    const int column = switches_[k].column;
    const double coefficient = -switch_limit(model_.rows[switches_[k].row], box_);
    changed_entry(model_, {Change::Kind::coefficient, row, column}) = coefficient;
    if (column >= first_count_) simplex.set_coefficient(row, column - first_count_, coefficient);
  }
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

RecourseAnswer RecourseLp::solve_loaded(lp::Simplex& simplex, std::span<const double> point) const {
  const lp::Status status = simplex.solve();
  if (status == lp::Status::unbounded) throw SolverError("a scenario's recourse is unbounded");
  if (status == lp::Status::optimal) {
    std::optional<lp::Expression> cut = lagrangian(simplex.duals(), 1);
    if (!cut) throw SolverError("Clp's duals for a scenario prove no bound");
    double cost = model_.offset;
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
    std::optional<lp::Expression> cut = lagrangian(ray, 0);
    if (cut && cut->at(point) > tolerance::kCut) return {{}, std::move(*cut)};
  }
  return {{}, elastic_cut(point)};
}

// Weak duality holds for any multipliers, so a cut made this way is valid whatever the solver did.
std::optional<lp::Expression> RecourseLp::lagrangian(std::span<const double> multipliers, double cost_weight) const {
  constexpr double kDualNoise = 1e-6;
  lp::Expression cut = cost_weight * model_.offset;
  std::vector<double> reduced(model_.column_count());
  for (int j = 0; j < model_.column_count(); ++j) reduced[j] = cost_weight * model_.columns[j].cost;
  for (int i = 0; i < model_.row_count(); ++i) {
    const lp::Row& row = model_.rows[i];
    const double bound = multipliers[i] > 0 ? row.lower : row.upper;
    if (multipliers[i] == 0 || std::isinf(bound)) continue;
    cut.constant += multipliers[i] * bound;
    for (const lp::Term& term : row.terms) reduced[term.column] -= multipliers[i] * term.coefficient;
  }
  for (int j = first_count_; j < model_.column_count(); ++j) {
    const double bound = reduced[j] > 0 ? model_.columns[j].lower : model_.columns[j].upper;
    if (std::isfinite(bound)) {
      cut.constant += reduced[j] * bound;
    } else if (std::abs(reduced[j]) > kDualNoise * std::max(1.0, std::abs(model_.columns[j].cost))) {
      return {};
    }
  }
  constexpr double kRoundingNoise = 1e-12;
  for (int j = 0; j < first_count_; ++j) {
    if (std::abs(reduced[j]) > kRoundingNoise) cut.terms.push_back({j, reduced[j]});
  }
  return cut;
}

lp::Expression RecourseLp::elastic_cut(std::span<const double> point) const {
  lp::Model elastic = recourse_at(model_, point);
  for (lp::Column& column : elastic.columns) column.cost = 0;
  for (lp::Row& row : elastic.rows) {
    if (std::isfinite(row.lower)) row.terms.push_back({elastic.add(lp::Column{.cost = 1}).column, 1});
    if (std::isfinite(row.upper)) row.terms.push_back({elastic.add(lp::Column{.cost = 1}).column, -1});
  }
  lp::Simplex simplex(elastic);
  if (simplex.solve() != lp::Status::optimal) return 1;  // its own bounds cross, whatever the first stage
  std::optional<lp::Expression> cut = lagrangian(simplex.duals(), 0);
  if (!cut) throw SolverError("Clp's duals for an infeasible scenario prove nothing");
  return *cut;
}

}  // namespace hpp
