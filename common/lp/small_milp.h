#pragma once

#include "lp/milp.h"

namespace hpp::lp {

// Solves to optimality. Most scenario problems need a few dozen nodes, which take less time than Cbc needs to start; so
// a plain depth-first search goes first, and Cbc gets what that leaves unfinished.
MilpResult solve_small_milp(const Model& model, std::optional<double> time_limit_s = {});

}  // namespace hpp::lp
