#pragma once

#include "lp/loose_binaries.h"
#include "lp/milp.h"

namespace hpp::lp {

// What speeds up many solves of models of one shape. Each may be left out.
struct Shortcuts {
  Basis* basis = nullptr;  // starts the first relaxation, and is replaced by that one's
  const LooseBinaries* loose = nullptr;
  // After so many nodes the search settles for its best solution, or for the next if it has none, with status `limit`.
  std::optional<int> enough_nodes;
};

// Solves to optimality. Most scenario problems need a few dozen nodes, which take less time than Cbc needs to start; so
// a plain depth-first search goes first, and Cbc gets what that leaves unfinished. At the deadline the status is
// `limit`, with the best solution found. With `needs_solution`, the deadline waits for the first one.
MilpResult solve_small_milp(const Model& model, const Deadline& deadline = {}, bool needs_solution = false,
                            const Shortcuts& shortcuts = {});

}  // namespace hpp::lp
