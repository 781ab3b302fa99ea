#pragma once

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
  // are fixed. Only the bounds of the stages' `fixed_at_leaves` may count, since a cut is kept for as long as those
  // hold.
  virtual std::vector<lp::Row> rows(int scenario, std::span<const lp::Column> bounds) const = 0;
  // The first scenario that has the same rows.
  virtual int first_alike(int scenario) const { return scenario; }
};
using RowFamilies = std::vector<std::unique_ptr<RowFamily>>;

// The families' rows as changes to a model that has them, without bounds, right after the stages' own.
class ImpliedRows {
 public:
  ImpliedRows(const StochasticProblem& problem, RowFamilies families);

  std::vector<lp::Row> idle_rows() const;
  void add_changes(int scenario, std::span<const lp::Column> bounds, Changes& changes);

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
