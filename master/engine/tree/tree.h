#pragma once

#include "engine/core/solve_state.h"

namespace hpp {

// Branch and cut on a fresh master, with these parameters' plug-ins and limits. However it stops, it returns a lower
// bound on the cost: the least of the nodes that are not known to be empty. That is infinite if there is no plan at
// all.
double branch_and_cut(SolveState& state, const Parameters& parameters);

}  // namespace hpp
