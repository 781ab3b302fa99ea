#pragma once

#include "engine/fallbacks.h"
#include "engine/incumbent.h"
#include "messaging/team.h"
#include "tasks/robust_tasks.h"

// Column-and-constraint generation: Zeng and Zhao, "Solving two-stage robust optimization problems using a
// column-and-constraint generation method". The team must have a service open that answers RobustRequest.
namespace hpp {

struct RobustSolution {
  Solution solution;
  std::optional<Changes> worst_outcome;  // of its plan
};

struct RobustHints {
  Changes first_outcome;  // of the set; the master starts with its recourse
  Fallbacks fallbacks;
  // No recourse costs less. For a service that sends sums: with it, the one tree starts without any outcome.
  std::optional<double> least_cost;
};

// In one search tree.
RobustSolution solve_by_ccg(const Stages& stages, const RobustHints& hints, const SolveOptions& options,
                            RobustHandle team);

// As published: a fresh MILP master, on Cbc, in every round.
RobustSolution solve_by_textbook_ccg(const Stages& stages, const RobustHints& hints, const SolveOptions& options,
                                     RobustHandle team);

// `form` holds every outcome of the set, and goes to Cbc. The team only values the plan.
RobustSolution solve_listed_form(const lp::Model& form, const Stages& stages, const RobustHints& hints,
                                 const SolveOptions& options, RobustHandle team);

}  // namespace hpp
