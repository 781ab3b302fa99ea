#include "replay/hydrogen_step.h"

#include <algorithm>
#include <numeric>

#include "dispatch/hydrogen_measure.h"
#include "lp/milp.h"
#include "problem/recourse_copy.h"
#include "replay/current_step.h"
#include "replay/rest_of_day.h"
#include "storage/worst_case.h"
#include "support/error.h"

namespace hpp {
namespace {

constexpr int kMostScenariosInStep = 6;
constexpr int kNodesInStep = 500;

// Picks scenarios evenly spaced by probability, in the order of their activations and then of their generation.
std::vector<Scenario> few_scenarios(const StepProblem& problem) {
  std::vector<Scenario> sorted = problem.day.scenarios;
  if (sorted.size() <= kMostScenariosInStep) return sorted;
  const auto later_sum = [&](const std::vector<double>& values) {
    return std::accumulate(values.begin() + problem.step + 1, values.end(), 0.0);
  };
  std::ranges::stable_sort(sorted, {}, [&](const Scenario& scenario) {
    return std::pair(-later_sum(scenario.outcome.activation), later_sum(scenario.outcome.available_mw));
  });
  std::vector<Scenario> few;
  double passed = 0;
  for (const Scenario& scenario : sorted) {
    passed += scenario.probability;
    while (few.size() < kMostScenariosInStep && passed > static_cast<double>(few.size()) / kMostScenariosInStep)
      few.push_back({1.0 / kMostScenariosInStep, scenario.outcome});
  }
  return few;
}

// Finds the outcomes that leave the least profit and the least hydrogen, from the present level.
std::vector<Scenario> bad_outcomes(const StepProblem& problem) {
  const int next = problem.step + 1;
  if (next == problem.day.steps()) return {{}};
  std::vector<Scenario> outcomes;
  for (const DispatchProblem& day : {problem.day, paid_in_hydrogen(problem.day)}) {
    const StepRules rules(day.plant, day.step_hours, Penalties::all(kBrokenDutyEurPerMw));
    const WorstCaseSearch search(day, problem.plan, rules, next);
    Outcome outcome = search.outcome(search.guess(problem.battery_mwh));
    for (std::vector<double>* values : {&outcome.available_mw, &outcome.activation})
      values->insert(values->begin(), next, 0.0);
    outcomes.push_back({1, std::move(outcome)});
  }
  return outcomes;
}

}  // namespace

bool hydrogen_matters(const StepProblem& problem) {
  const Plant& plant = problem.day.plant;
  if (!plant.tracks_hydrogen()) return false;
  return problem.delivered_kg < plant.electrolyzer->daily_minimum_kg - kHydrogenToleranceKg ||
         (plant.hydrogen_storage &&
          std::abs(problem.stored_kg - plant.hydrogen_storage->end_kg) > kHydrogenToleranceKg);
}

StepDecision decide_with_hydrogen(const StepProblem& problem) {
  const std::vector<Scenario> scenarios = problem.day.uncertainty ? bad_outcomes(problem) : few_scenarios(problem);
  const RestOfDay rest(problem, scenarios.front().outcome, scenarios.size() == 1);
  StochasticProblem all{rest.stages()};
  std::vector<Changes> outcomes;
  for (const Scenario& scenario : scenarios) {
    outcomes.push_back(rest.changes(scenario.outcome));
    all.scenarios.push_back({scenario.probability, outcomes.back()});
  }
  const lp::Model model = problem.day.uncertainty ? extensive_form(all.stages, outcomes) : extensive_form(all);
  lp::MilpResult result = lp::solve_milp(model, {.absolute_gap = 0.01, .node_limit = kNodesInStep});
  if (result.solution.empty()) result = lp::solve_milp(model, {.relative_gap = 0.1});
  if (result.solution.empty()) throw SolverError("a replay step has no dispatch, though its duty is soft");
  return rest.decision(result.solution);
}

}  // namespace hpp
