#include "policies/single_price/two_stage.h"

#include <algorithm>

#include "engine/presets.h"
#include "markets/day_ahead/day_ahead.h"
#include "policies/shared/profit.h"
#include "policies/single_price/trade_rows.h"
#include "problem/recourse_copy.h"

namespace hpp::single_price {
namespace {

std::vector<lp::Variable> add_bids(const TradingDay& day, const std::vector<double>& forecast_mw, lp::Model& model) {
  const Plant& plant = day.plant();
  std::vector<lp::Variable> bids = add_day_ahead(plant.grid, std::ssize(forecast_mw), day.shared_steps, model);
  for (size_t t = 0; t < bids.size(); ++t) {
    lp::Column& range = model.columns[bids[t].column];
    const double purchase_mw = std::min(forecast_mw[t], most_electrolysis_mw(plant)) + plant.battery.charge_mw;
    range.lower = std::max(range.lower, -purchase_mw);
    range.upper = sale_limit_mw(day);
    add_trade(day, bids[t], model);
  }
  return bids;
}

ScenarioJob job_of(const TradingDay& day, const DayScenarios& scenarios, const std::vector<lp::Variable>& bids,
                   const lp::Model& first) {
  const auto recourse = [&](const Outcome& outcome) {
    lp::Model model{first.columns};
    for (lp::Column& mirror : model.columns) mirror.cost = 0;
    add_outcome(day, outcome, {bids.begin(), bids.end()}, model);
    return model;
  };
  ScenarioJob job;
  Stages& stages = job.problem.stages;
  stages = {first, recourse(scenarios.outcomes.front())};
  stages.gap_denominator = gap_denominator_eur(day.plant().grid, day.step_hours * std::ssize(bids));
  job.problem.cvar = scenarios.cvar;
  const size_t weighted = scenarios.ambiguity ? scenarios.ambiguity->distances.size() : scenarios.outcomes.size();
  for (int s = 0; s < std::ssize(scenarios.outcomes); ++s) {
    job.problem.scenarios.push_back({s < weighted ? 1 / static_cast<double>(weighted) : 0,
                                     difference(stages.recourse, recourse(scenarios.outcomes[s]))});
    job.groups.push_back({s});
  }
  return job;
}

// K.14, for Cbc.
lp::Model as_one_milp(const ScenarioPool& pool) {
  const Stages& stages = pool.stages();
  lp::Model model = stages.first;
  std::vector<lp::Expression> costs;
  for (const WeightedChanges& scenario : pool.job().problem.scenarios) {
    const lp::Expression cost = append_recourse(stages, scenario.changes, Integrality::kept, model).cost;
    costs.emplace_back(model.continuous(-lp::kInfinity, lp::kInfinity));
    model.add(costs.back() >= cost);
  }
  pool.add_objective(costs, model);
  return model;
}

}  // namespace

BidPlan plan_two_stage(const TradingDay& day, const DayScenarios& scenarios, const std::vector<double>& forecast_mw,
                       const SolveOptions& options, Team& team) {
  return with_terminal_constraints(day, [&](const TradingDay& terms) {
    lp::Model first;
    const std::vector<lp::Variable> bids = add_bids(terms, forecast_mw, first);
    const ScenarioJob job = job_of(terms, scenarios, bids, first);
    ScenarioPool pool(job, open(team, kScenarioService, job), scenarios.ambiguity);
    Problem problem{pool.stages(), &pool};
    const bool on_cbc = options.method != SolveMethod::decomposition;
    if (on_cbc) problem.extensive_form = as_one_milp(pool);
    if (on_cbc || options.time_limit_s) problem.fallbacks = mean_plan(job.problem);
    const Solution found = solve(problem, on_cbc ? Parameters{options} : strengthened_benders(options), options.log);
    return BidPlan{as_profit(found.summary), values_at(bids, found.point)};
  });
}

}  // namespace hpp::single_price
