#pragma once

#include <span>
#include <vector>

#include "lp/model.h"

namespace hpp {

// Makes a MILP minimise the sum of parameter times price over an uncertainty set, where the prices are expressions of
// its other columns. Products with binary parameters are written out. The continuous parameters solve a linear program
// once all else is fixed, so its optimality conditions stand in for them, with a binary for each side of the set.
class SetOptimum {
 public:
  // Throws InputError unless the set is bounded, not empty, and its integer parameters are binary.
  explicit SetOptimum(const lp::Model& set);

  // `milp` begins with the set, and the prices' columns lie between 0 and `limit`. The sides' multipliers get a limit
  // in proportion, which may hide solutions, but every solution has its true cost.
  void add_cost(std::span<const lp::Expression> prices, double limit, lp::Model& milp) const;

 private:
  struct Side {
    lp::Expression slack;  // at least 0 in the set
    double most_slack = 0;
  };

  void add_side(const lp::Expression& slack);
  double multiplier_limit(std::span<const lp::Expression> prices, double limit) const;

  lp::Model set_;
  std::vector<Side> sides_;  // those with a continuous parameter
};

}  // namespace hpp
