#pragma once

#include "lp/loose_binaries.h"
#include "lp/milp.h"

namespace hpp::lp {

// What the solves of models of one shape can share. Either may be null.
struct WarmStart {
  Basis* basis = nullptr;  // starts the first relaxation, and is replaced by that one's
  const LooseBinaries* loose = nullptr;
};

// Solves to optimality. Most scenario problems need a few dozen nodes, which take less time than Cbc needs to start; so
// a plain depth-first search goes first, and Cbc gets what that leaves unfinished. At the deadline the status is
// `limit`, with the best solution found. With `needs_solution`, the deadline waits for the first one.
MilpResult solve_small_milp(const Model& model, const Deadline& deadline = {}, bool needs_solution = false,
                            const WarmStart& warm = {});

}  // namespace hpp::lp
