#include "programs/stochastic.h"

#include <algorithm>
#include <array>
#include <numeric>

#include "engine/cuts/lagrangian_cuts.h"
#include "engine/presets.h"
#include "problem/distribution.h"
#include "problem/scaling.h"
#include "support/error.h"

namespace hpp {
namespace {

// More cuts a round save rounds but slow the master. Integer recourse makes rounds dearer.
constexpr int kGroups = 250;
constexpr int kIntegerGroups = 1000;

int group_count(const StochasticProblem& problem, const ProgramOptions& options) {
  const int count = problem.scenario_count();
  if (problem.cvar) return count;
  if (options.scenarios_per_cut) return 1 + (count - 1) / *options.scenarios_per_cut;
  return problem.stages.has_integer_recourse() ? kIntegerGroups : kGroups;
}

// A problem that is open on a team.
class OpenProblem {
 public:
  OpenProblem(StochasticProblem problem, int groups, Team& team)
      : job_(job_of(std::move(problem), groups)), scenarios_(job_, open(team, kScenarioService, job_)) {}

  ScenarioPool& scenarios() { return scenarios_; }

 private:
  static ScenarioJob job_of(StochasticProblem problem, int groups) {
    std::vector<int> all(problem.scenarios.size());
    std::iota(all.begin(), all.end(), 0);
    return {std::move(problem), split_into_groups(all, groups)};
  }

  ScenarioJob job_;
  ScenarioPool scenarios_;
};

// `unbounded` here means only that the relaxation's cost falls for ever in some direction.
Solution solve_once(const StochasticProblem& problem, const ProgramOptions& options, Team& team) {
  ScaledProblem units = options.solve.method == SolveMethod::decomposition
                            ? scaled(problem)
                            : ScaledProblem{problem, std::vector(problem.stages.first_count(), 1.0)};
  OpenProblem open(std::move(units.problem), group_count(problem, options), team);
  const StochasticProblem& in_units = open.scenarios().job().problem;
  Problem posed{in_units.stages, &open.scenarios()};
  Parameters parameters = l_shaped(in_units, options.solve);
  if (options.falls_back_on_mean_plan) posed.fallbacks = mean_plan(in_units);
  if (options.true_cost) {
    posed.true_cost = [&](const std::vector<double>& point) {
      return options.true_cost(units.original_point(point)) / units.cost_unit;
    };
    parameters.fallback.valuations_kept = 1;
  }
  Solution solution =
      solve(posed, parameters, {options.solve.log.write, options.solve.log.shown_per_cost * units.cost_unit});
  solution.point = units.original_point(std::move(solution.point));
  if (!solution.point.empty() && problem.stages.first.violation(solution.point) > tolerance::kForeignSolution) {
    throw SolverError("the plan breaks a first-stage row; the problem's numbers differ too much in size");
  }
  for (std::optional<double>* cost : {&solution.summary.objective, &solution.summary.bound}) {
    if (*cost) **cost *= units.cost_unit;
  }
  return solution;
}

StochasticProblem without_costs(StochasticProblem problem) {
  for (lp::Model* model : {&problem.stages.first, &problem.stages.recourse}) {
    for (lp::Column& column : model->columns) column.cost = 0;
  }
  for (WeightedChanges& scenario : problem.scenarios) {
    std::erase_if(scenario.changes, [](const Change& change) { return change.kind == Change::Kind::cost; });
  }
  problem.cvar.reset();
  return problem;
}

}  // namespace

Algorithm algorithm_for(const StochasticProblem& problem, SolveMethod method) {
  if (method != SolveMethod::decomposition) return Algorithm::extensive;
  if (!problem.stages.has_integer_recourse()) return Algorithm::l_shaped;
  return needs_lagrangian_cuts(problem) ? Algorithm::lagrangian : Algorithm::integer_l_shaped;
}

std::string_view to_string(Algorithm algorithm) {
  constexpr std::array<std::string_view, 4> kNames{"l-shaped", "integer-l-shaped", "lagrangian", "extensive"};
  return kNames[static_cast<int>(algorithm)];
}

std::string_view guarantee_of(Algorithm algorithm) {
  if (algorithm == Algorithm::lagrangian) {
    return "the objective is the plan's true value and the bound is proved, but a gap may remain at any effort.";
  }
  return "the objective is the plan's true value and the bound is proved; with enough effort the two meet.";
}

Solution solve_stochastic(const StochasticProblem& problem, const ProgramOptions& options, Team& team) {
  ProgramOptions timed = options;
  timed.solve = options.solve.started();
  Solution solution = solve_once(problem, timed, team);
  if (solution.summary.status != SolveStatus::unbounded) return solution;
  // The problem is unbounded only if it has a plan at all.
  const SolveSummary any_plan =
      solve_once(without_costs(problem), {timed.solve.silent(), options.scenarios_per_cut}, team).summary;
  if (!any_plan.objective) solution.summary.status = any_plan.status;
  solution.summary.statistics += any_plan.statistics;
  return solution;
}

std::vector<double> recourse_costs(const StochasticProblem& problem, const std::vector<double>& point,
                                   const Deadline& deadline, Team& team) {
  ScaledProblem units = scaled(problem);
  OpenProblem open(std::move(units.problem), problem.scenario_count(), team);
  open.scenarios().set_deadline(deadline);
  std::vector<double> costs = open.scenarios().value(units.scaled_point(point)).group_costs;
  for (double& cost : costs) cost *= units.cost_unit;
  return costs;
}

std::vector<double> foresight_costs(const StochasticProblem& problem, const Deadline& deadline, Team& team) {
  ScaledProblem units = scaled(problem);
  const PricedRequest request{.prices = {fair_prices(units.problem)}};
  OpenProblem open(std::move(units.problem), problem.scenario_count(), team);
  open.scenarios().set_deadline(deadline);
  std::vector<double> costs;
  for (const GroupReply& reply : open.scenarios().ask(request)) {
    costs.push_back(reply.cost.value_or(reply.unbounded ? -lp::kInfinity : lp::kInfinity) * units.cost_unit);
  }
  return costs;
}

}  // namespace hpp
