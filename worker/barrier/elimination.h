#pragma once

#include <span>
#include <vector>

#include "barrier/lanes.h"

namespace hpp {

// Gaussian elimination of all but the first `kept` variables from symmetric positive definite systems of one pattern.
// What is left of the matrix and the right-hand side is the system of the kept variables: the Schur complement.
// Sparse Cholesky libraries offer neither that nor several matrices at once, and both are the point here.
class Elimination {
 public:
  // Each clique is a set of variables that are all coupled.
  Elimination(int variables, int kept, std::span<const std::vector<int>> cliques);

  // A matrix is `slot_count` numbers. The kept variables' lower triangle comes first, row by row.
  int slot_count() const { return slot_count_; }
  int slot(int a, int b) const;

  void factor(std::span<Lanes> matrix) const;
  void reduce(std::span<const Lanes> factored, std::span<Lanes> right_side) const;
  // Takes a reduced right-hand side whose kept entries are replaced by their solution, and solves for the rest.
  void complete(std::span<const Lanes> factored, std::span<Lanes> values) const;

 private:
  struct Pivot {
    int variable = 0;
    int slot = 0;  // of its diagonal; its neighbours' follow
    std::vector<int> neighbours;
  };

  int kept_;
  int slot_count_;
  std::vector<Pivot> pivots_;
  std::vector<int> turn_;     // by variable: when it is eliminated
  std::vector<int> updates_;  // the slots that factor() changes, in its order
};

}  // namespace hpp
