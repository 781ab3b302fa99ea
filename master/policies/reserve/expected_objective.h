#pragma once

#include <map>

#include "lp/small_milp.h"
#include "policies/reserve/day_problem.h"
#include "problem/recourse_copy.h"

// A robust plan for the expected profit. Its scenarios lie within the set, so a plan that is guaranteed can deliver
// them.
namespace hpp {

// The first stage with a dispatch for each scenario. Where they are many, those with the same calls share one at their
// mean generation, which bounds their profit by Jensen's inequality. No recourse is left, so the set only decides which
// plans are allowed.
inline Stages with_mean_dispatches(const DayProblem& day, const ReserveModel& model) {
  constexpr size_t kMostDispatches = 12;
  const bool are_few = day.expected_over.size() <= kMostDispatches;
  std::map<std::pair<std::vector<double>, size_t>, Scenario> by_calls;
  for (const Scenario& scenario : day.expected_over) {
    const auto& [available_mw, activation] = std::tie(scenario.outcome.available_mw, scenario.outcome.activation);
    Scenario& sum = by_calls
                        .try_emplace({activation, are_few ? by_calls.size() : 0},
                                     Scenario{0, {std::vector<double>(day.steps()), activation}})
                        .first->second;
    sum.probability += scenario.probability;
    for (int t = 0; t < day.steps(); ++t) sum.outcome.available_mw[t] += scenario.probability * available_mw[t];
  }
  Stages stages = model.stages();
  for (auto& [calls, mean] : by_calls) {
    for (double& mw : mean.outcome.available_mw) mw /= mean.probability;
    const RecourseCopy copy =
        append_recourse(model.stages(), model.changes(mean.outcome), Integrality::relaxed, stages.first);
    stages.first.add_cost(mean.probability * copy.cost);
  }
  stages.recourse = {stages.first.columns};
  for (lp::Column& mirror : stages.recourse.columns) mirror.cost = 0;
  stages.indicators.clear();
  return stages;
}

// The plan's true cost, with each scenario's best dispatch. `model` keeps the battery to one direction.
inline double expected_cost_eur(const DayProblem& day, const ReserveModel& model, std::span<const double> point) {
  point = point.first(model.stages().first_count());
  double cost_eur = model.stages().first.cost_at(point);
  for (const Scenario& scenario : day.expected_over)
    cost_eur += scenario.probability * lp::solve_small_milp(model.dispatch_at(point, scenario.outcome)).objective;
  return cost_eur;
}

}  // namespace hpp
