#include "library/translation.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "problem/distribution.h"
#include "support/error.h"

namespace hpp {
namespace {

using hppsolve::Stage;
using Kind = Change::Kind;

void require(bool holds, const std::string& place, std::string_view cause) {
  if (!holds) throw InputError(fmt::format("{}: {}", place, cause));
}

double checked_number(double value, const std::string& place) {
  require(std::abs(value) <= 1e15, place, "a cost or coefficient is NaN, or beyond 1e15");
  return value;
}

void check_bounds(double lower, double upper, const std::string& place) {
  require(lower < lp::kInfinity && upper > -lp::kInfinity, place, "a bound is NaN, or infinite on the wrong side");
}

int looked_up(const std::vector<int>& places, int index, const std::string& place) {
  require(index >= 0 && index < places.size(), place, fmt::format("the index {} is out of range", index));
  return places[index];
}

lp::Row row_of(const hppsolve::Row& row, const std::vector<int>& columns, const std::string& place) {
  check_bounds(row.lower, row.upper, place);
  lp::Expression sum;
  for (const hppsolve::Term& term : row.terms) {
    sum.terms.push_back({looked_up(columns, term.index, place), checked_number(term.coefficient, place)});
  }
  return lp::between(row.lower, std::move(sum), row.upper);
}

}  // namespace

Translation::Translation(const hppsolve::Problem& problem) : problem_(problem), columns_(problem.columns.size()) {
  add_columns(Stage::first);
  add_columns(Stage::second);
  for (size_t i = 0; i < problem.rows.size(); ++i) add_row(problem.rows[i], fmt::format("row {}", i));
}

void Translation::add_columns(Stage stage) {
  require(std::ranges::count(problem_.columns, stage, &hppsolve::Column::stage) > 0, "columns", "each stage needs one");
  for (size_t j = 0; j < columns_.size(); ++j) {
    const hppsolve::Column& given = problem_.columns[j];
    if (given.stage != stage) continue;
    const std::string place = fmt::format("column {}", j);
    check_bounds(given.lower, given.upper, place);
    lp::Column column{given.lower, given.upper, checked_number(given.cost, place), given.integer};
    if (stage == Stage::first) {
      stages_.first.add(column);
      column.cost = 0;
    }
    columns_[j] = stages_.recourse.add(column).column;
  }
}

void Translation::add_row(const hppsolve::Row& row, const std::string& place) {
  lp::Row placed = row_of(row, columns_, place);
  if (row.stage == Stage::second) return rows_.push_back(stages_.recourse.add(std::move(placed)));
  require(placed.terms.empty() || placed.terms.back().column < stages_.first_count(), place,
          "it is of the first stage, but holds a column of the second");
  stages_.first.add(std::move(placed));
  rows_.push_back(-1);
}

Change Translation::change_of(const hppsolve::Change& given, const std::string& place) {
  Change change{.kind = static_cast<Kind>(given.kind), .value = given.value};
  const bool of_row_bound = change.kind == Kind::row_lower || change.kind == Kind::row_upper;
  if (of_row_bound || change.kind == Kind::coefficient) change.row = looked_up(rows_, given.row, place);
  if (!of_row_bound) change.column = looked_up(columns_, given.column, place);
  require(change.row >= 0, place, "a row of the first stage cannot change");
  const bool of_first_column = !of_row_bound && change.column < stages_.first_count();
  if (change.kind == Kind::coefficient) {
    checked_number(change.value, place);
    reserve_term(stages_.recourse.rows[change.row], change.column);
  } else if (change.kind == Kind::cost) {
    checked_number(change.value, place);
    if (of_first_column) change.value -= stages_.first.columns[change.column].cost;
  } else {
    require(!of_first_column, place, "a bound of the first stage cannot change");
    const bool is_lower = change.kind == Kind::row_lower || change.kind == Kind::column_lower;
    check_bounds(is_lower ? change.value : 0, is_lower ? 0 : change.value, place);
  }
  return change;
}

Changes Translation::changes_of(const std::vector<hppsolve::Change>& given, const std::string& place) {
  Changes changes;
  std::set<ChangePlace> seen;
  for (const hppsolve::Change& change : given) {
    changes.push_back(change_of(change, place));
    require(seen.insert(place_of(changes.back())).second, place, "it changes one number twice");
  }
  return changes;
}

StochasticProblem Translation::stochastic() {
  require(problem_.set_rows.empty(), "set_rows", "they limit parameters, and this problem has none");
  Outcomes scenarios;
  for (const hppsolve::Scenario& scenario : problem_.scenarios) {
    const std::string place = fmt::format("scenario {}", scenarios.size());
    require(scenario.probability > 0, place, "its probability must be above 0");
    scenarios.push_back({scenario.probability, changes_of(scenario.changes, place)});
  }
  require(std::abs(total_probability(scenarios) - 1) <= 1e-6, "scenarios", "the probabilities must sum to 1");
  return {stages_, std::move(scenarios)};
}

RobustProblem Translation::robust() {
  require(problem_.scenarios.empty(), "scenarios", "a problem with parameters has none");
  require(!stages_.has_integer_recourse(), "columns", "a robust problem's second stage must be continuous");
  RobustProblem robust;
  std::vector<int> indices;
  for (const hppsolve::Parameter& parameter : problem_.parameters) {
    const std::string place = fmt::format("parameter {}", indices.size());
    check_bounds(parameter.lower, parameter.upper, place);
    indices.push_back(robust.set.add(lp::Column{parameter.lower, parameter.upper, 0, parameter.binary}).column);
    for (const Change& change : robust.effects.emplace_back(changes_of(parameter.at_one, place))) {
      const bool of_column = change.kind == Kind::cost || change.kind == Kind::coefficient;
      require(!of_column || change.column < stages_.first_count(), place,
              "it cannot move a cost or coefficient of a second-stage column");
      require(std::isfinite(change.value - changed_entry(stages_.recourse, change)), place,
              "it cannot move an infinite bound");
    }
  }
  for (const hppsolve::Row& row : problem_.set_rows) {
    robust.set.add(row_of(row, indices, fmt::format("set row {}", robust.set.row_count())));
  }
  robust.stages = stages_;
  return robust;
}

std::vector<double> Translation::plan_of(const std::vector<double>& point) const {
  std::vector<double> plan;
  if (point.empty()) return plan;
  plan.reserve(columns_.size());
  for (const int place : columns_) plan.push_back(place < point.size() ? point[place] : std::nan(""));
  return plan;
}

}  // namespace hpp
