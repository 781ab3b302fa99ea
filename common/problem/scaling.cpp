#include "problem/scaling.h"

#include <algorithm>
#include <cmath>

#include "problem/distribution.h"
#include "problem/recourse_copy.h"

namespace hpp {
namespace {

// The median of some magnitudes. Zeros, rounding noise and stand-ins for infinity say nothing of scale.
class TypicalSize {
 public:
  void add(double number, double unit) {
    if (std::abs(number) > 1e-13 && std::abs(number) < 1e15) sizes_.push_back(std::abs(number) / unit);
  }
  double size() {
    if (sizes_.empty()) return 1;
    std::ranges::sort(sizes_);
    return std::sqrt(sizes_[(sizes_.size() - 1) / 2] * sizes_[sizes_.size() / 2]);
  }

 private:
  std::vector<double> sizes_;
};

struct Units {
  std::vector<double> rows;
  std::vector<double> columns;
  double cost = 1;
};

// Rows and columns take turns to bring their medians to 1. Right-hand sides and integer columns anchor the units.
Units find_units(const lp::Model& model) {
  constexpr int kTurns = 10;
  Units units{std::vector<double>(model.rows.size(), 1), std::vector<double>(model.columns.size(), 1)};
  for (int turn = 0; turn < kTurns; ++turn) {
    std::vector<TypicalSize> columns(model.columns.size());
    for (int i = 0; i < model.row_count(); ++i) {
      const lp::Row& row = model.rows[i];
      TypicalSize typical;
      typical.add(std::isfinite(row.lower) ? row.lower : row.upper, 1);
      for (const lp::Term& term : row.terms) typical.add(term.coefficient, 1 / units.columns[term.column]);
      units.rows[i] = typical.size();
      for (const lp::Term& term : row.terms) columns[term.column].add(term.coefficient, units.rows[i]);
    }
    TypicalSize costs;
    for (int j = 0; j < model.column_count(); ++j) costs.add(model.columns[j].cost, 1 / units.columns[j]);
    units.cost = costs.size();
    for (int j = 0; j < model.column_count(); ++j) {
      const lp::Column& column = model.columns[j];
      if (column.integer) continue;
      columns[j].add(column.cost, units.cost);
      // A unit beyond the column's range would let the tolerance swallow it.
      const double range = column.upper > column.lower ? column.upper - column.lower : lp::kInfinity;
      units.columns[j] = std::min(1 / columns[j].size(), std::max(range, 1.0));
    }
  }
  const auto round = [](double& unit) { unit = std::exp2(std::round(std::log2(unit))); };
  for (double& unit : units.rows) round(unit);
  for (double& unit : units.columns) round(unit);
  round(units.cost);
  units.cost /= 16;  // keeps small costs clear of the simplex's dual tolerance
  return units;
}

void rescale(const Units& units, int first_row, lp::Model& model) {
  model.offset /= units.cost;
  for (int j = 0; j < model.column_count(); ++j) {
    lp::Column& column = model.columns[j];
    const double unit = units.columns[j];
    column = {column.lower / unit, column.upper / unit, column.cost * unit / units.cost, column.integer};
  }
  for (int i = 0; i < model.row_count(); ++i) {
    lp::Row& row = model.rows[i];
    const double unit = units.rows[first_row + i];
    row.lower /= unit;
    row.upper /= unit;
    for (lp::Term& term : row.terms) term.coefficient *= units.columns[term.column] / unit;
  }
}

double factor(const Units& units, int first_row, const Change& change) {
  switch (change.kind) {
    case Change::Kind::coefficient:
      return units.columns[change.column] / units.rows[first_row + change.row];
    case Change::Kind::cost:
      return units.columns[change.column] / units.cost;
    case Change::Kind::column_lower:
    case Change::Kind::column_upper:
      return 1 / units.columns[change.column];
    case Change::Kind::row_lower:
    case Change::Kind::row_upper:
      return 1 / units.rows[first_row + change.row];
    case Change::Kind::offset:
      break;
  }
  return 1 / units.cost;
}

}  // namespace

ScaledProblem scaled(StochasticProblem problem) {
  Stages& stages = problem.stages;
  Units units = find_units(scenario_form(stages, mean_scenario(problem)));
  const int first_row = stages.first.row_count();
  rescale(units, 0, stages.first);
  rescale(units, first_row, stages.recourse);
  for (WeightedChanges& scenario : problem.scenarios) {
    for (Change& change : scenario.changes) change.value *= factor(units, first_row, change);
  }
  stages.gap_denominator /= units.cost;
  stages.row_tolerance = tolerance::kScaledRow;
  units.columns.resize(stages.first_count());
  return {std::move(problem), std::move(units.columns), units.cost};
}

std::vector<double> ScaledProblem::original_point(std::vector<double> point) const {
  for (size_t j = 0; j < point.size(); ++j) point[j] *= column_units[j];
  return point;
}

std::vector<double> ScaledProblem::scaled_point(std::vector<double> point) const {
  for (size_t j = 0; j < point.size(); ++j) point[j] /= column_units[j];
  return point;
}

}  // namespace hpp
