#pragma once

#include "engine/incumbent.h"
#include "engine/scenario_pool.h"

namespace hpp {

// Multi-cut Benders for a continuous first stage that hardly sways the recourse's integers. Where the relaxation leaves
// a gap, each scenario's MILP lifts a cut of the same slope until it touches: the strengthened cuts of Zou, Ahmed and
// Sun, "Stochastic dual dynamic integer programming". Each scenario must be a group of its own.
Solution solve_by_strengthened_cuts(ScenarioPool& scenarios, const SolveOptions& options);

}  // namespace hpp
