#pragma once

#include <array>
#include <optional>
#include <vector>

#include "engine/tree/master_problem.h"

namespace hpp {

// Splits a column's range into `<= below` and `>= below + 1`.
struct Split {
  int column = 0;
  double below = 0;
  double value = 0;
};

// Pseudocost branching with priorities and the product score. The stages' `fixed_at_leaves` are split
// until they are fixed, whole or not, and their lazy binaries come late.
class Branching {
 public:
  Branching(const Stages& stages, const Parameters& parameters);

  bool is_lazy(int column) const { return priority(column) < 0; }
  bool is_integral(const MasterProblem& master) const;  // but for lazy binaries
  std::optional<Split> choose(std::span<const double> point, std::span<const lp::Column> bounds) const;
  void update_pseudocost(const Split& split, bool upward, double bound_gain);

 private:
  struct Mean {
    double sum = 0;
    int count = 0;
  };

  int priority(int column) const { return column < priorities_.size() ? priorities_[column] : 0; }
  bool is_nearly_fixed(int column, const lp::Column& range) const;
  double pseudocost(int column, bool upward) const;

  const Parameters& parameters_;
  std::vector<int> priorities_;
  std::vector<int> fixed_at_leaves_;
  std::vector<lp::Column> root_bounds_;
  std::vector<std::array<Mean, 2>> pseudocosts_;  // by column and direction, the bound's gain per unit of movement
  std::array<Mean, 2> mean_pseudocosts_;
};

}  // namespace hpp
