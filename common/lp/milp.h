#pragma once

#include <optional>
#include <vector>

#include "lp/model.h"
#include "lp/simplex.h"

namespace hpp::lp {

struct MilpOptions {
  double relative_gap = 0;
  double absolute_gap = 1e-7;
  std::optional<double> time_limit_s;
  std::optional<int> node_limit;
  // They find plans early in large problems, but preprocess their own subproblems, and have aborted the process there.
  bool heuristics = false;
};

struct MilpResult {
  Status status = Status::limit;  // `optimal` means within the gaps
  std::vector<double> solution;   // checked against the model; empty if none was found
  double objective = kInfinity;   // recomputed from the solution
  double bound = -kInfinity;
};

// Cbc, or Clp where no column is integer. One call at a time in a process: Cbc's driver uses globals.
MilpResult solve_milp(const Model& model, const MilpOptions& options = {});

}  // namespace hpp::lp
