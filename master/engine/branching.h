#pragma once

#include <array>
#include <optional>
#include <vector>

#include "engine/master_problem.h"

namespace hpp {

// Splits a column's range into `<= below` and `>= below + 1`.
struct Split {
  int column = 0;
  double below = 0;
  double value = 0;
};

// Chooses by priority, then by how much earlier splits of each column moved the bound. The stages' `fixed_at_leaves`
// are split until they are fixed, whole or not, and their lazy binaries come late.
class Branching {
 public:
  explicit Branching(const Stages& stages);

  bool is_lazy(int column) const { return priority(column) < 0; }
  bool is_integral(const MasterProblem& master) const;  // but for lazy binaries
  std::optional<Split> choose(std::span<const double> point, std::span<const lp::Column> bounds) const;
  void learn(const Split& split, bool upward, double bound_rise);

 private:
  struct Mean {
    double sum = 0;
    int count = 0;
  };

  int priority(int column) const { return column < priorities_.size() ? priorities_[column] : 0; }
  bool is_nearly_fixed(int column, const lp::Column& range) const;
  double expected_rise(int column, bool upward) const;

  std::vector<int> priorities_;
  std::vector<int> fixed_at_leaves_;
  std::vector<lp::Column> root_bounds_;
  std::vector<std::array<Mean, 2>> rises_;  // by column and direction, per unit of movement
  std::array<Mean, 2> all_rises_;
};

}  // namespace hpp
