#include "programs/study.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "problem/distribution.h"
#include "problem/recourse_copy.h"
#include "support/error.h"

namespace hpp {
namespace {

double risk_of(const std::vector<double>& costs, const StochasticProblem& problem) {
  if (std::ranges::find(costs, lp::kInfinity) != costs.end()) return lp::kInfinity;
  std::vector<double> probabilities;
  probabilities.reserve(costs.size());
  for (const WeightedChanges& scenario : problem.scenarios) probabilities.push_back(scenario.probability);
  return risk_value(costs, probabilities, problem.cvar);
}

// Terms whose mean is the objective, so that their spread gives its standard error.
std::vector<double> risk_terms(std::vector<double> costs, const std::optional<Cvar>& cvar) {
  if (!cvar) return costs;
  std::ranges::sort(costs);
  const double threshold = costs[static_cast<size_t>(cvar->level * static_cast<double>(costs.size()))];
  for (double& cost : costs) {
    cost += cvar->weight * (threshold + std::max(0.0, cost - threshold) / (1 - cvar->level) - cost);
  }
  return costs;
}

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

InformationValues information_values(const StochasticProblem& problem, const ProgramOptions& options, Team& team) {
  InformationValues values;
  const StochasticProblem mean{problem.stages, {{total_probability(problem.scenarios), mean_scenario(problem)}}};
  const Deadline deadline = options.solve.deadline();
  ProgramOptions exactly{options.solve.until(deadline).silent()};
  exactly.solve.method = SolveMethod::extensive;
  exactly.solve.gap = 0;
  const Solution found = solve_stochastic(mean, exactly, team);
  const std::vector<double>& plan = found.point;
  if (found.summary.status == SolveStatus::limit && deadline.exists()) throw OutOfTime();
  if (!plan.empty()) {
    values.mean_plan_cost =
        problem.stages.first.cost_at(plan) + risk_of(recourse_costs(problem, plan, deadline, team), problem);
  }
  values.foresight_cost = problem.stages.first.offset + risk_of(foresight_costs(problem, deadline, team), problem);
  return values;
}

Estimate estimate_cost(const StochasticProblem& fresh_sample, const std::vector<double>& point,
                       const Deadline& deadline, Team& team) {
  const std::vector<double> costs = recourse_costs(fresh_sample, point, deadline, team);
  Estimate estimate{fresh_sample.scenario_count(), static_cast<int>(std::ranges::count(costs, lp::kInfinity))};
  if (estimate.without_recourse > 0) return estimate;
  const std::vector<double> terms = risk_terms(costs, fresh_sample.cvar);
  const double count = estimate.draws;
  const double mean = std::accumulate(terms.begin(), terms.end(), 0.0) / count;
  double squares = 0;
  for (const double term : terms) squares += (term - mean) * (term - mean);
  constexpr double kNormalQuantile = 1.96;
  estimate.cost = fresh_sample.stages.first.cost_at(point) + mean;
  estimate.margin = kNormalQuantile * std::sqrt(squares / (count - 1) / count);
  return estimate;
}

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
