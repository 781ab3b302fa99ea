#pragma once

#include "engine/solve.h"

namespace hpp {

// Any RobustProblem, by column-and-constraint generation. Throws InputError for a set that is empty or unbounded.
Solution solve_robust(const RobustProblem& problem, const SolveOptions& options, Team& team);

}  // namespace hpp
