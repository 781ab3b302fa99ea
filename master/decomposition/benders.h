#pragma once

#include "decomposition/incumbent.h"
#include "decomposition/scenario_pool.h"

namespace hpp {

// A made-up scenario whose relaxed recourse stays in the master. It must have recourse for every plan that all real
// scenarios have it for, and must cost no more than the mean of `groups`; the mean of right-hand sides does both.
struct Guide {
  Changes changes;
  std::vector<int> groups;  // may be empty
};

struct BendersHints {
  std::vector<Guide> guides;
  std::vector<std::vector<double>> fallbacks;  // plans to try if the search finds nothing better
};

// Multi-cut Benders in one search tree. Cuts come from the relaxed recourse, and plans are valued exactly. Where
// integer recourse leaves a gap between the two and the scenarios are few, they move into the master, integers and all.
Solution solve_by_benders(ScenarioPool& scenarios, const BendersHints& hints, const SolveOptions& options);

// One MILP, on Cbc. The team only values the plan.
Solution solve_extensive_form(ScenarioPool& scenarios, const BendersHints& hints, const SolveOptions& options);

}  // namespace hpp
