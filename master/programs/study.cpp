#include "programs/study.h"

#include <fmt/format.h>

#include <cmath>

#include "support/error.h"

namespace hpp {
namespace {

constexpr double kShareForThePlan = 0.7;  // of a time limit, where more is asked for

void check_size(const smps::Program& program, const std::optional<Sampling>& sampling) {
  const Distribution& distribution = program.distribution;
  const double count = sampling ? std::max(sampling->size, sampling->check_size) : distribution.scenario_count();
  if (distribution.can_hold(count)) return;
  throw InputError(fmt::format(
      "{}: {} scenarios are too many to list; the limits are {} scenarios and {} random values in all. {}",
      program.stoch_file.string(), std::isfinite(count) ? fmt::format("{:.8g}", count) : "over 1e+308", kMaxScenarios,
      kMaxChanges, sampling ? "Lower --sample or --check-sample" : "Solve a sample of them with --sample N --seed S"));
}

}  // namespace

StochasticProblem problem_of(const smps::Program& program, const StudyOptions& options) {
  const std::optional<Sampling>& sampling = options.sampling;
  check_size(program, sampling);
  StochasticProblem problem{program.stages,
                            sampling ? program.distribution.sample(sampling->size, sampling->seed, "plan")
                                     : program.distribution.all_scenarios(),
                            options.cvar};
  // Probabilities may sum to a little under 1, and the tail cannot hold more than all of them.
  if (problem.cvar) problem.cvar->level = std::max(problem.cvar->level, 1 - total_probability(problem.scenarios));
  return problem;
}

ProgramStudy run_study(const smps::Program& program, const StudyOptions& options, Team& team) {
  StochasticProblem problem = problem_of(program, options);
  const Deadline deadline = options.program.solve.deadline();
  const auto until = [&](const Deadline& end) {
    return ProgramOptions{options.program.solve.until(end), options.program.scenarios_per_cut};
  };
  const double share = options.information_values || options.sampling ? kShareForThePlan : 1;
  ProgramStudy study{algorithm_for(problem, options.program.solve.method), problem.scenario_count(),
                     solve_stochastic(problem, until(deadline.after_share(share)), team)};
  if (study.solution.point.empty()) return study;
  try {
    if (options.information_values) study.information = information_values(problem, until(deadline), team);
    if (options.sampling) {
      problem.scenarios = program.distribution.sample(options.sampling->check_size, options.sampling->seed, "check");
      study.estimate = estimate_cost(problem, study.solution.point, deadline, team);
    }
  } catch (const OutOfTime&) {
    study.warnings.emplace_back(study.information || !options.information_values
                                    ? "the time limit passed before the plan was valued on fresh draws"
                                    : "the time limit passed before the figures of --vss were found");
  }
  return study;
}

}  // namespace hpp
