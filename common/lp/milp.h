#pragma once

#include <optional>
#include <vector>

#include "lp/model.h"
#include "lp/simplex.h"

namespace hpp::lp {

struct MilpOptions {
  double relative_gap = 0;
  double absolute_gap = 1e-7;
  Deadline deadline;
  std::optional<int> node_limit;
  std::optional<int> solution_limit;
  // They find plans early in large problems, but preprocess their own subproblems, and have aborted the process there.
  bool heuristics = false;
  bool needs_solution = false;  // the deadline waits for the first solution
};

struct MilpResult {
  Status status = Status::limit;  // `optimal` means within the gaps
  std::vector<double> solution;   // checked against the model; empty if none was found
  double objective = kInfinity;   // recomputed from the solution
  double bound = -kInfinity;
  int nodes = 0;  // of Cbc's tree, with the root
};

// The lesser of a bound and the cost of a solution. Throws SolverError if the bound is higher by more than rounding can
// explain, for then one of the two is false. The tolerance is relative to the cost, or to `least_size` if that is more.
double checked_bound(double bound, double cost, double least_size);

// Cbc, or Clp where no column is integer. One call at a time in a process: Cbc's driver uses globals.
MilpResult solve_milp(const Model& model, const MilpOptions& options = {});

}  // namespace hpp::lp
