#pragma once

#include "engine/core/solve_state.h"

namespace hpp {

// The plain methods that the tree is checked against. Both run on Cbc, offer their plans, and return their bound.

// The whole problem as one MILP. The workers only value its plan.
double solve_extensive_form(SolveState& state);

// Column-and-constraint generation as Zeng and Zhao published it, with a fresh MILP master in every round.
double solve_by_textbook_ccg(SolveState& state);

}  // namespace hpp
