#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "problem/two_stage.h"

namespace hpp {

// Rows that an application adds to tighten the scenarios' relaxation for the barrier method. Any first stage has values
// of its auxiliary variables with which they cut off no recourse whose integers are whole.
class RowFamily {
 public:
  virtual ~RowFamily() = default;

  // The rows for any first stage within `bounds`: always with the same terms, or none while the auxiliaries they need
  // are fixed. Only the bounds of the stages' `fixed_at_leaves` may count, as a cut is kept while those hold.
  virtual std::vector<lp::Row> rows(int scenario, std::span<const lp::Column> bounds) const = 0;
  // The first scenario that has the same rows.
  virtual int first_alike(int scenario) const { return scenario; }
};
using RowFamilies = std::vector<std::unique_ptr<RowFamily>>;

// The families' rows as changes to a model that has them, without bounds, right after the stages' own.
class ImpliedRows {
 public:
  ImpliedRows(const StochasticProblem& problem, RowFamilies families) {
    int first_row = problem.stages.recourse.row_count();
    for (std::unique_ptr<RowFamily>& source : families) {
      lp::Model idle{{}, source->rows(0, problem.stages.first.columns)};
      for (lp::Row& row : idle.rows) row = {std::move(row.terms)};
      families_.push_back({std::move(source), first_row, std::move(idle)});
      families_.back().changes.resize(problem.scenarios.size());
      first_row += families_.back().idle.row_count();
    }
  }

  std::vector<lp::Row> idle_rows() const {
    std::vector<lp::Row> rows;
    for (const Family& family : families_) rows.insert(rows.end(), family.idle.rows.begin(), family.idle.rows.end());
    return rows;
  }

  void add_changes(int scenario, std::span<const lp::Column> bounds, Changes& changes) {
    const auto same_range = [](const lp::Column& a, const lp::Column& b) {
      return a.lower == b.lower && a.upper == b.upper;
    };
    if (!std::ranges::equal(bounds, bounds_, same_range)) {
      bounds_.assign(bounds.begin(), bounds.end());
      for (Family& family : families_) std::ranges::fill(family.changes, std::nullopt);
    }
    for (Family& family : families_) {
      std::optional<Changes>& known = family.changes[family.source->first_alike(scenario)];
      if (!known) {
        const lp::Model tight{{}, family.source->rows(scenario, bounds)};
        known = tight.rows.empty() ? Changes() : difference(family.idle, tight);
        for (Change& change : *known) change.row += family.first_row;
      }
      changes.insert(changes.end(), known->begin(), known->end());
    }
  }

 private:
  struct Family {
    std::unique_ptr<RowFamily> source;
    int first_row = 0;
    lp::Model idle;
    std::vector<std::optional<Changes>> changes;  // by scenario, for `bounds_`
  };

  std::vector<Family> families_;
  std::vector<lp::Column> bounds_;
};

}  // namespace hpp
