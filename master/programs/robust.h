#pragma once

#include "engine/presets.h"
#include "engine/solve.h"
#include "lp/milp.h"
#include "support/error.h"

namespace hpp {

inline constexpr const char* kRobustAlgorithm = "column-and-constraint";

// Any RobustProblem, by column-and-constraint generation. Throws InputError for a set that is empty or unbounded.
inline Solution solve_robust(const RobustProblem& problem, const SolveOptions& options, Team& team) {
  const lp::MilpResult any = lp::solve_milp(problem.set);
  if (any.status != lp::Status::optimal) throw InputError("the uncertainty set is empty");
  const WorstCaseRecourse recourse{open(team, kRobustService, problem), problem.outcome(any.solution)};
  return solve({.stages = problem.stages, .worst_case = recourse}, column_and_constraint(options), options.log);
}

}  // namespace hpp
