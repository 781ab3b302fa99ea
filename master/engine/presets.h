#pragma once

#include "engine/solve.h"

namespace hpp {

// The usual records of parameters.

// Benders with cuts from the barrier method where the problem suits it, and the alternating heuristics. Where integer
// recourse leaves a gap and the scenarios are few, they move into the master.
Parameters barrier_benders(const Problem& problem, const SolveOptions& options);
// The same with lazy rows, for a problem that can round a relaxed solution itself and whose plans are slow to value.
Parameters guided_benders(const Problem& problem, const SolveOptions& options);
// The L-shaped method, for scenarios of which nothing is known. Integer recourse adds integer cuts where it depends on
// binary columns alone, and Lagrangian cuts otherwise.
Parameters l_shaped(const StochasticProblem& problem, const SolveOptions& options);
bool needs_lagrangian_cuts(const StochasticProblem& problem);
// For a continuous first stage that hardly sways the integer recourse.
Parameters strengthened_benders(const SolveOptions& options);
Parameters column_and_constraint(const SolveOptions& options);
// For a set whose recourse is large and whose plans have many integers.
Parameters column_and_constraint_with_dives(const SolveOptions& options);
// For a single model. On a small one, the tree needs less time than Cbc needs to start.
Parameters one_model(const SolveOptions& options);
// The same for one with many general integers, where a plunge seldom reaches a good plan.
Parameters one_model_with_dives(const SolveOptions& options);

// A good first stage if this one outcome were certain, after little work; empty if none was found.
std::vector<double> plan_for_outcome(const Stages& stages, const Changes& outcome, Integrality integrality);
// The plan for the mean scenario, with its recourse relaxed. The problem must outlive the result.
Fallbacks mean_plan(const StochasticProblem& problem);

}  // namespace hpp
