#pragma once

#include <vector>

#include "engine/core/options.h"
#include "problem/two_stage.h"

namespace hpp {

struct PlainResult {
  std::vector<double> point;      // the first stage; empty without a solution
  double cost = lp::kInfinity;    // with the recourse that came with it, which need not be the best
  double bound = -lp::kInfinity;  // infinite if there is no solution at all
  bool unbounded = false;
};

// Hands a model that begins with the first stage to Cbc, to the same gap as the decomposition. Without a time limit it
// stops at a number of nodes that grows with the effort.
PlainResult solve_plain_milp(const lp::Model& model, const Stages& stages, const SolveOptions& options);

}  // namespace hpp
