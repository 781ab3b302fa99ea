#pragma once

#include <vector>

#include "lp/model.h"
#include "support/deadline.h"

class CbcModel;
class ClpSimplex;

namespace hpp::lp {

// Holds Cbc to a deadline. Its own clock is read only between nodes and heuristics, which can lie many seconds apart,
// so this one stops every LP too. Cbc may take a stopped LP for an infeasible one, and so nothing that it says
// afterwards counts: the result is the solution and the bound that it had before.
class CbcClock {
 public:
  // With `needs_solution`, the deadline waits for the first solution.
  CbcClock(const Deadline& deadline, bool needs_solution) : deadline_(deadline), needs_solution_(needs_solution) {}

  // The clock must outlive what it watches. Copies of the LP are watched too.
  void watch(ClpSimplex& clp);
  void watch(CbcModel& cbc);

  bool must_stop() const { return deadline_.passed() && !(needs_solution_ && solution_.empty()); }
  const std::vector<double>& solution() const { return solution_; }
  double bound() const { return bound_; }  // without the objective's constant

 private:
  class LpHandler;
  class TreeHandler;

  Deadline deadline_;
  bool needs_solution_;
  std::vector<double> solution_;
  double bound_ = -kInfinity;
};

}  // namespace hpp::lp
