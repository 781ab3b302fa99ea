#include "lp/small_milp.h"

#include <ClpSimplex.hpp>
#include <algorithm>
#include <cmath>

#include "lp/coin_arrays.h"
#include "support/tolerances.h"

namespace hpp::lp {
namespace {

constexpr int kNodes = 2000;
constexpr size_t kLargestModel = 5000;  // rows and columns

class Dive {
 public:
  explicit Dive(const Model& model) : model_(model), box_(model.columns) {
    clp_.setLogLevel(0);
    clp_.scaling(0);
    clp_.setPrimalTolerance(tolerance::kScaledRow);
    append_columns(clp_, model.columns);
    append_rows(clp_, model.rows);
    clp_.setMaximumIterations(50 * (model.row_count() + model.column_count()));
  }

  // False if it gave up.
  bool explore() {
    if (++nodes_ > kNodes) return false;
    constexpr int kKeepWorkArrays = 1 | 2 | 4;  // and the factorisation: only bounds change between nodes
    clp_.dual(0, kKeepWorkArrays);
    // At the root the dual simplex may call an unbounded problem infeasible.
    if (clp_.status() != 0 || clp_.secondaryStatus() != 0) return clp_.status() == 1 && nodes_ > 1;
    const double bound = model_.offset + clp_.objectiveValue();
    if (cannot_improve(bound)) return true;
    const int column = most_fractional();
    if (column < 0) return keep_solution();
    const Column range = box_[column];
    const double value = clp_.primalColumnSolution()[column];
    const bool up_first = value - std::floor(value) >= 0.5;
    for (const bool upward : {up_first, !up_first}) {
      if (cannot_improve(bound)) break;
      const double lower = upward ? std::ceil(value) : range.lower;
      const double upper = upward ? range.upper : std::floor(value);
      if (lower > upper) continue;
      set_range(column, lower, upper);
      if (!explore()) return false;
    }
    set_range(column, range.lower, range.upper);
    return true;
  }

  MilpResult result() && {
    best_.status = best_.solution.empty() ? Status::infeasible : Status::optimal;
    best_.bound = best_.objective;
    return std::move(best_);
  }

 private:
  bool cannot_improve(double bound) const { return bound >= best_.objective - 1e-10 * (1 + std::abs(bound)); }

  void set_range(int column, double lower, double upper) {
    box_[column].lower = lower;
    box_[column].upper = upper;
    clp_.setColumnBounds(column, coin_bound(lower), coin_bound(upper));
  }

  int most_fractional() const {
    int chosen = -1;
    double best_score = 0;
    for (int j = 0; j < model_.column_count(); ++j) {
      if (!box_[j].integer) continue;
      const double value = std::clamp(clp_.getColSolution()[j], box_[j].lower, box_[j].upper);
      const double fraction = std::abs(value - std::round(value));
      const double score = fraction * (1 + std::abs(box_[j].cost));
      if (fraction > tolerance::kIntegrality && score > best_score) {
        chosen = j;
        best_score = score;
      }
    }
    return chosen;
  }

  bool keep_solution() {
    best_.solution.assign(clp_.getColSolution(), clp_.getColSolution() + model_.column_count());
    for (int j = 0; j < model_.column_count(); ++j) {
      if (box_[j].integer) best_.solution[j] = std::round(best_.solution[j]);
    }
    best_.objective = model_.cost_at(best_.solution);
    return model_.violation(best_.solution) <= tolerance::kForeignSolution;
  }

  const Model& model_;
  std::vector<Column> box_;
  ClpSimplex clp_;
  MilpResult best_;
  int nodes_ = 0;
};

}  // namespace

MilpResult solve_small_milp(const Model& model, std::optional<double> time_limit_s) {
  const auto crossed = [](const auto& bounded) { return bounded.lower > bounded.upper; };
  // The dual simplex alone cannot be trusted with free columns.
  const auto is_free = [](const Column& column) { return std::isinf(column.lower) && std::isinf(column.upper); };
  const bool is_plain = std::ranges::none_of(model.columns, is_free) && !model.rows.empty() &&
                        std::ranges::none_of(model.columns, crossed) && std::ranges::none_of(model.rows, crossed);
  if (is_plain && model.rows.size() + model.columns.size() <= kLargestModel) {
    Dive dive(model);
    if (dive.explore()) return std::move(dive).result();
  }
  return solve_milp(model, {.time_limit_s = time_limit_s});
}

}  // namespace hpp::lp
