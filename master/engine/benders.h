#pragma once

#include "engine/benders_hints.h"
#include "engine/incumbent.h"
#include "engine/scenario_pool.h"

namespace hpp {

// Whether the search may move this many scenarios into its master.
inline bool fits_in_master(size_t scenarios, double effort) { return static_cast<double>(scenarios) <= 6 * effort; }

// Multi-cut Benders in one search tree. Cuts come from the relaxed recourse, and plans are valued exactly. Where
// integer recourse leaves a gap between the two and the scenarios are few, they move into the master, integers and all.
Solution solve_by_benders(ScenarioPool& scenarios, const BendersHints& hints, const SolveOptions& options);

// One MILP, on Cbc. The team only values the plan.
Solution solve_extensive_form(ScenarioPool& scenarios, const BendersHints& hints, const SolveOptions& options);
// The same with a form of the caller's own, which begins with the first stage.
Solution solve_given_form(const lp::Model& form, ScenarioPool& scenarios, const BendersHints& hints,
                          const SolveOptions& options);

}  // namespace hpp
