#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <tuple>
#include <vector>

#include "engine/tree/master_problem.h"
#include "support/tolerances.h"

namespace hpp {

// Splits a column's range into `<= below` and `>= below + 1`.
struct Split {
  int column = 0;
  double below = 0;
  double value = 0;
};

// Pseudocost branching with priorities (Achterberg, Koch and Martin, "Branching rules revisited"). Among the columns of
// the highest priority it takes the one with fraction f that has the highest product score:
//
//   max(least_gain, f * downward pseudocost) * max(least_gain, (1 - f) * upward pseudocost)
//
// The stages' `fixed_at_leaves` are split until they are fixed, whole or not, and their lazy binaries come late.
class Branching {
 public:
  Branching(const Stages& stages, const Parameters& parameters)
      : parameters_(parameters),
        priorities_(stages.priorities),
        fixed_at_leaves_(stages.fixed_at_leaves),
        root_bounds_(stages.first.columns) {
    priorities_.resize(stages.first_count());
    for (const int j : stages.lazy_binaries) priorities_[j] = kLazyPriority;
  }

  bool is_lazy(int column) const { return priority(column) < 0; }

  // Lazy binaries may be fractional.
  bool is_integral(const MasterProblem& master) const {
    for (int j = 0; j < master.point().size(); ++j) {
      if (!is_lazy(j) && is_fractional(master.bounds()[j], master.point()[j])) return false;
    }
    return true;
  }

  std::optional<Split> choose(std::span<const double> point, std::span<const lp::Column> bounds) const {
    if (point.empty()) return {};
    std::optional<Split> best;
    std::pair<int, double> best_rank;
    const auto consider = [&](const Split& split, double score) {
      const int priority_when_narrow = score > 0 ? 0 : kLazyPriority - 1;
      const std::pair rank(
          is_nearly_fixed(split.column, bounds[split.column]) ? priority_when_narrow : priority(split.column), score);
      if (best && !(rank > best_rank)) return;
      best = split;
      best_rank = rank;
    };
    for (int j = 0; j < point.size(); ++j) {
      const double value = point[j];
      if (!is_fractional(bounds[j], value)) continue;
      const double fraction = value - std::floor(value);
      const double least = parameters_.branching.least_gain;
      consider({j, std::floor(value), value}, std::max(least, fraction * pseudocost(j, false)) *
                                                  std::max(least, (1 - fraction) * pseudocost(j, true)));
    }
    for (const int j : fixed_at_leaves_) {
      const lp::Column& range = bounds[j];
      if (!range.integer || range.lower == range.upper || is_fractional(range, point[j])) continue;
      const double value = std::round(point[j]);
      consider({j, std::min(value, range.upper - 1), value}, value < range.upper ? 0 : -1);
    }
    if (best && std::ranges::count(fixed_at_leaves_, best->column) > 0)
      keep_from_the_ends(bounds[best->column], parameters_, *best);
    return best;
  }

  void update_pseudocost(const Split& split, bool upward, double bound_gain) {
    const double moved = upward ? split.below + 1 - split.value : split.value - split.below;
    if (moved < parameters_.branching.least_move || !std::isfinite(bound_gain)) return;
    if (split.column >= pseudocosts_.size()) pseudocosts_.resize(split.column + 1);
    const auto record = [&](Mean& mean) { mean = {mean.sum + bound_gain / moved, mean.count + 1}; };
    record(pseudocosts_[split.column][upward]);
    if (priority(split.column) <= 0) record(mean_pseudocosts_[upward]);
  }

 private:
  static constexpr int kLazyPriority = -1;

  static bool is_fractional(const lp::Column& column, double value) {
    return column.integer && column.lower < value && value < column.upper &&
           std::abs(value - std::round(value)) > tolerance::kIntegrality;
  }

  // A split near an end of a wide range leaves the relaxation as it was, and the search then peels off one value a
  // node.
  static void keep_from_the_ends(const lp::Column& range, const Parameters& parameters, Split& split) {
    const double width = range.upper - range.lower;
    if (width <= parameters.branching.wide_range) return;
    const double margin = std::floor(width * parameters.branching.end_margin);
    split.below = std::clamp(split.below, range.lower + margin, range.upper - 1 - margin);
  }

  struct Mean {
    double sum = 0;
    int count = 0;
  };

  int priority(int column) const { return column < priorities_.size() ? priorities_[column] : 0; }

  // Narrowing such a column further hardly tightens the relaxation, and would repeat the search below it for each
  // value.
  bool is_nearly_fixed(int column, const lp::Column& range) const {
    return priority(column) > 0 && parameters_.branching.wide_range * (range.upper - range.lower) <
                                       root_bounds_[column].upper - root_bounds_[column].lower;
  }

  double pseudocost(int column, bool upward) const {
    const bool known = column < pseudocosts_.size() && pseudocosts_[column][upward].count > 0;
    const Mean& mean = known ? pseudocosts_[column][upward] : mean_pseudocosts_[upward];
    return mean.count > 0 ? mean.sum / mean.count : 1;
  }

  const Parameters& parameters_;
  std::vector<int> priorities_;
  std::vector<int> fixed_at_leaves_;
  std::vector<lp::Column> root_bounds_;
  std::vector<std::array<Mean, 2>> pseudocosts_;  // by column and direction, the bound's gain per unit of movement
  std::array<Mean, 2> mean_pseudocosts_;
};

}  // namespace hpp
