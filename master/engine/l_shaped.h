#pragma once

#include "engine/incumbent.h"
#include "engine/scenario_pool.h"

namespace hpp {

// Benders for a problem of which nothing is known, in one search tree: Van Slyke and Wets, "L-shaped linear programs
// with applications to optimal control and stochastic programming". Integer recourse adds integer cuts where it depends
// on binary columns alone, and Lagrangian cuts otherwise.
//
// `unbounded` means only that the relaxation's cost falls for ever in some direction; there may be no plan.
Solution solve_l_shaped(ScenarioPool& scenarios, const SolveOptions& options);

}  // namespace hpp
