#pragma once

#include "decomposition/benders_hints.h"
#include "decomposition/incumbent.h"
#include "decomposition/plain_milp.h"
#include "decomposition/scenario_pool.h"

namespace hpp {

inline constexpr double kScenariosInMaster = 6;  // at most, at an effort of 1

// Multi-cut Benders in one search tree. Cuts come from the relaxed recourse, and plans are valued exactly. Where
// integer recourse leaves a gap between the two and the scenarios are few, they move into the master, integers and all.
Solution solve_by_benders(ScenarioPool& scenarios, const BendersHints& hints, const SolveOptions& options);

// One MILP, on Cbc. The team only values the plan.
Solution solve_extensive_form(ScenarioPool& scenarios, const BendersHints& hints, const SolveOptions& options);

// Offers Cbc's plan at its true cost; or, if the time runs out, with the recourse that Cbc gave it.
void offer_plain_result(const PlainResult& found, ScenarioPool& scenarios, Incumbent& incumbent);

}  // namespace hpp
