#include "programs/robust.h"

#include "lp/milp.h"
#include "support/error.h"

namespace hpp {

RobustSolution solve_robust(const RobustProblem& problem, const SolveOptions& options, Team& team) {
  const lp::MilpResult any = lp::solve_milp(problem.set);
  if (any.status != lp::Status::optimal) throw InputError("the uncertainty set is empty");
  const RobustHints hints{problem.outcome(any.solution)};
  const RobustHandle worker = open(team, kRobustService, problem);
  if (options.method == SolveMethod::textbook) return solve_by_textbook_ccg(problem.stages, hints, options, worker);
  return solve_by_ccg(problem.stages, hints, options, worker);
}

}  // namespace hpp
