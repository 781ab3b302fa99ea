#include "trading/reserve/plan_day.h"

#include <boost/serialization/utility.hpp>

#include "decomposition/plain_milp.h"
#include "messaging/archive.h"
#include "problem/recourse_copy.h"
#include "problem/reserve_tasks.h"
#include "trading/reserve/listed_outcomes.h"
#include "trading/reserve/plan_hints.h"
#include "trading/shared/profit.h"

namespace hpp {
namespace {

constexpr size_t kMostListedOutcomes = 5000;

lp::Model listed_form(const DayProblem& day, const ReserveModel& model) {
  std::vector<Changes> outcomes;
  for (const Outcome& outcome : listed_outcomes(*day.uncertainty, kMostListedOutcomes)) {
    outcomes.push_back(model.changes(outcome));
  }
  return extensive_form(model.stages(), outcomes);
}

Solution plan_on_scenarios(const DayProblem& day, const ReserveModel& model, const SolveOptions& options, Team& team) {
  const std::pair problem(day, ScenarioJob{model.stochastic_problem(), scenario_groups(day)});
  const ScenarioJob& job = problem.second;
  team.open(kPlantScenarioService, pack(problem));
  ScenarioPool scenarios(job, team);
  const BendersHints hints = benders_hints(day, model);
  // The thesis solves scenario problems whole, so that is the textbook method too.
  if (options.method != SolveMethod::decomposition) return solve_extensive_form(scenarios, hints, options);
  return solve_by_benders(scenarios, hints, options);
}

RobustSolution plan_on_set(const DayProblem& day, const ReserveModel& model, const SolveOptions& options, Team& team) {
  if (options.method == SolveMethod::textbook) {
    team.open(kRobustService, pack(model.robust_problem()));
    return solve_by_textbook_ccg(model.stages(), robust_hints(day, model), options, team);
  }
  team.open(kPlantRobustService, pack(day));
  if (options.method == SolveMethod::extensive) {
    return solve_listed_form(listed_form(day, model), model.stages(), robust_hints(day, model), options, team);
  }
  return solve_by_ccg(model.stages(), robust_hints(day, model), options, team);
}

}  // namespace

PlannedDay plan_day(const DayProblem& problem, const SolveOptions& options, Team& team) {
  const ReserveModel model(problem);
  const RobustSolution found = problem.uncertainty ? plan_on_set(problem, model, options, team)
                                                   : RobustSolution{plan_on_scenarios(problem, model, options, team)};
  PlannedDay planned{as_profit(found.solution.summary)};
  if (!found.solution.point.empty()) planned.plan = model.plan_of(found.solution.point);
  if (found.worst_outcome) planned.worst_outcome = model.outcome_of(*found.worst_outcome);
  return planned;
}

lp::Model extensive_form(const DayProblem& problem) {
  const ReserveModel model(problem);
  return problem.uncertainty ? listed_form(problem, model) : extensive_form(model.stochastic_problem());
}

}  // namespace hpp
