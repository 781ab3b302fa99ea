#pragma once

#include <optional>
#include <span>
#include <tuple>
#include <vector>

#include "lp/model.h"
#include "support/tolerances.h"

// Two-stage problems, free of any application. They minimise cost.
namespace hpp {

// One number of the recourse model, replaced.
struct Change {
  enum class Kind { coefficient, cost, column_lower, column_upper, row_lower, row_upper, offset };
  Kind kind = Kind::coefficient;
  int row = 0;
  int column = 0;  // a changed coefficient must have its term in the model, if only with a zero
  double value = 0;

  bool operator==(const Change&) const = default;
  auto fields() { return std::tie(kind, row, column, value); }
};
using Changes = std::vector<Change>;

// The number that `change` replaces.
double& changed_entry(lp::Model& model, const Change& change);
// Returns the changes that undo it.
Changes apply_changes(const Changes& changes, lp::Model& model);
// What turns `base` into `other`, which has the same shape.
Changes difference(const lp::Model& base, const lp::Model& other);

// Says of a row `recourse terms + first-stage terms <= upper` that its recourse terms are at most 0 while a binary
// column is 0. Then `recourse terms <= M * binary`, with an M that shrinks as a search narrows the first stage.
struct IndicatorRow {
  int row = 0;
  int column = 0;
  auto fields() { return std::tie(row, column); }
};

// A branching decision.
struct ColumnRange {
  int column = 0;
  double lower = 0;
  double upper = 0;

  bool operator==(const ColumnRange&) const = default;
  auto fields() { return std::tie(column, lower, upper); }
};

struct Stages {
  lp::Model first;
  // Its leading columns mirror those of `first`. Their costs here count as recourse costs.
  lp::Model recourse;
  std::vector<IndicatorRow> indicators;
  std::vector<int> priorities;  // by first-stage column, or empty; a search branches on higher ones first
  // Integer first-stage columns that a search splits until they are fixed, as their bounds tighten the relaxation. They
  // include those that decide an indicator row's M. With indicator rows, a cut may be local to their bounds.
  std::vector<int> fixed_at_leaves;
  // First-stage binaries that only tighten the bound. They cost nothing and stand in two rows of the first stage, and a
  // plan need not have them whole.
  std::vector<int> lazy_binaries;
  // Auxiliary variables: first-stage columns in no row and without cost, with which workers may tighten a relaxation.
  std::vector<int> auxiliaries;
  // By column of the recourse model, or empty: its place in time. Rows link only near periods, but for a few.
  std::vector<int> periods;
  std::vector<int> window_breaks;  // the periods, rising, before which time is best split; see Windows
  // The first stage has more rows than it lists, if this many tasks are there to find them. See LazyRowsRequest.
  int lazy_row_tasks = 0;
  double gap_denominator = 1;
  double row_tolerance = tolerance::kSimplex;  // by how much a scenario's linear program may break a row

  int first_count() const { return first.column_count(); }
  bool has_integer_recourse() const;
  auto fields() {
    return std::tie(first, recourse, indicators, priorities, fixed_at_leaves, lazy_binaries, auxiliaries, periods,
                    window_breaks, lazy_row_tasks, gap_denominator, row_tolerance);
  }
};

// The M of an indicator row while the first stage lies within `bounds`.
double big_m(const lp::Row& row, std::span<const lp::Column> bounds);
// The row that `condition` implies while the first stage lies within `bounds`.
lp::Row big_m_row(const lp::Model& recourse, const IndicatorRow& condition, std::span<const lp::Column> bounds);

// The objective weighs the mean cost of the worst `1 - level` share of scenarios by `weight`, and the mean by the rest.
struct Cvar {
  double level = 0.9;
  double weight = 0;
  auto fields() { return std::tie(level, weight); }
};

struct WeightedChanges {
  double probability = 1;
  Changes changes;
  auto fields() { return std::tie(probability, changes); }
};

struct StochasticProblem {
  Stages stages;
  std::vector<WeightedChanges> scenarios;
  std::optional<Cvar> cvar;

  int scenario_count() const { return static_cast<int>(scenarios.size()); }
  auto fields() { return std::tie(stages, scenarios, cvar); }
};

// The cost is the worst over a set of parameters. These move right-hand sides, bounds, and the coefficients and costs
// of first-stage columns, all linearly. Recourse is continuous.
struct RobustProblem {
  Stages stages;
  lp::Model set;                  // one column per parameter
  std::vector<Changes> effects;   // by parameter: the model when it is 1 and the others are 0
  double dual_limit = 1e4;        // a guess at the most that a recourse row is worth per unit
  bool trust_dual_limit = false;  // saves the MILP that finds the outcomes which too low a guess hides

  Changes outcome(std::span<const double> parameters) const;
  auto fields() { return std::tie(stages, set, effects, dual_limit, trust_dual_limit); }
};

}  // namespace hpp
