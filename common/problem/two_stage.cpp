#include "problem/two_stage.h"

#include <algorithm>
#include <utility>

#include "support/error.h"

namespace hpp {

double& changed_entry(lp::Model& model, const Change& change) {
  switch (change.kind) {
    case Change::Kind::cost:
      return model.columns[change.column].cost;
    case Change::Kind::column_lower:
      return model.columns[change.column].lower;
    case Change::Kind::column_upper:
      return model.columns[change.column].upper;
    case Change::Kind::row_lower:
      return model.rows[change.row].lower;
    case Change::Kind::row_upper:
      return model.rows[change.row].upper;
    case Change::Kind::offset:
      return model.offset;
    case Change::Kind::coefficient:
      break;
  }
  std::vector<lp::Term>& terms = model.rows[change.row].terms;
  const auto term = std::ranges::lower_bound(terms, change.column, {}, &lp::Term::column);
  if (term == terms.end() || term->column != change.column) {
    throw Error("a scenario changes a coefficient that the recourse model lacks");
  }
  return term->coefficient;
}

Changes apply_changes(const Changes& changes, lp::Model& model) {
  Changes undo = changes;
  for (Change& change : undo) std::swap(changed_entry(model, change), change.value);
  std::ranges::reverse(undo);
  return undo;
}

Changes difference(const lp::Model& base, const lp::Model& other) {
  Changes changes;
  const auto compare = [&](Change::Kind kind, int row, int column, double before, double after) {
    if (before != after) changes.push_back({kind, row, column, after});
  };
  compare(Change::Kind::offset, 0, 0, base.offset, other.offset);
  for (int j = 0; j < base.column_count(); ++j) {
    compare(Change::Kind::cost, 0, j, base.columns[j].cost, other.columns[j].cost);
    compare(Change::Kind::column_lower, 0, j, base.columns[j].lower, other.columns[j].lower);
    compare(Change::Kind::column_upper, 0, j, base.columns[j].upper, other.columns[j].upper);
  }
  for (int i = 0; i < base.row_count(); ++i) {
    const lp::Row& before = base.rows[i];
    const lp::Row& after = other.rows[i];
    compare(Change::Kind::row_lower, i, 0, before.lower, after.lower);
    compare(Change::Kind::row_upper, i, 0, before.upper, after.upper);
    for (size_t k = 0; k < before.terms.size(); ++k) {
      compare(Change::Kind::coefficient, i, before.terms[k].column, before.terms[k].coefficient,
              after.terms[k].coefficient);
    }
  }
  return changes;
}

bool Stages::has_integer_recourse() const {
  return std::ranges::any_of(std::span(recourse.columns).subspan(first_count()), &lp::Column::integer);
}

double big_m(const lp::Row& row, std::span<const lp::Column> bounds) {
  double most = row.upper;
  for (const lp::Term& term : row.terms) {
    if (term.column >= bounds.size() || term.coefficient == 0) continue;
    most -= term.coefficient * (term.coefficient > 0 ? bounds[term.column].lower : bounds[term.column].upper);
  }
  return most;
}

lp::Row big_m_row(const lp::Model& recourse, const IndicatorRow& condition, std::span<const lp::Column> bounds) {
  const lp::Row& row = recourse.rows[condition.row];
  lp::Expression switched;
  for (const lp::Term& term : row.terms) {
    if (term.column >= bounds.size()) switched.terms.push_back(term);
  }
  switched.terms.push_back({condition.column, -big_m(row, bounds)});
  return std::move(switched) <= 0;
}

Changes RobustProblem::outcome(std::span<const double> parameters) const {
  lp::Model base = stages.recourse;
  lp::Model moved = base;
  for (size_t k = 0; k < effects.size(); ++k) {
    for (const Change& change : effects[k]) {
      changed_entry(moved, change) += parameters[k] * (change.value - changed_entry(base, change));
    }
  }
  return difference(base, moved);
}

}  // namespace hpp
