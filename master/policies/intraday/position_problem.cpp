#include "policies/intraday/position_problem.h"

#include <algorithm>

#include "lp/simplex.h"
#include "markets/day_ahead/day_ahead.h"
#include "policies/shared/profit.h"
#include "problem/recourse_copy.h"
#include "programs/stochastic.h"
#include "support/error.h"

namespace hpp::intraday {
namespace {

constexpr double kBinariesAtUnitEffort = 32;  // over all scenarios, of a problem that is solved with them

std::vector<lp::Variable> add_positions(const PositionProblem& problem, lp::Model& model) {
  return add_day_ahead(problem.horizon.start.plant.grid, problem.step_count, problem.shared_steps, model);
}

// The positions come first.
std::vector<PlantStep> add_scenario(const PositionProblem& problem, const Horizon& horizon, BatteryRule rule,
                                    lp::Model& model) {
  std::vector<lp::Expression> positions_mw = horizon.positions_mw();
  int step = problem.first_step;
  for (const lp::Variable position_mw : add_positions(problem, model)) {
    const StepOutlook& outlook = horizon.steps[step];
    model.add_cost(-horizon.step_hours * outlook.prices.market * (position_mw - outlook.position_mw));
    positions_mw[step++] = position_mw;
  }
  return add_dispatch(horizon, positions_mw, rule, model);
}

Positions positions_at(const PositionProblem& problem, const SolveSummary& profit, const std::vector<double>& point) {
  Positions positions{profit};
  if (point.empty()) return positions;
  const Grid& grid = problem.horizon.start.plant.grid;
  for (int step = 0; step < problem.step_count; ++step)
    positions.mw.push_back(std::clamp(point[step / problem.shared_steps], -grid.import_mw, grid.export_mw));
  return positions;
}

// The cost of a dispatch that a real battery can follow: the first step that goes both ways is held to its net
// direction, until none does. The best such dispatch can take Cbc many seconds to prove.
double one_way_cost(const PositionProblem& problem, const Horizon& horizon, const std::vector<double>& point) {
  const Battery& battery = horizon.start.plant.battery;
  lp::Model model;
  std::vector<PlantStep> free_steps = add_scenario(problem, horizon, BatteryRule::one_way, model);
  for (size_t j = 0; j < point.size(); ++j) model.columns[j].lower = model.columns[j].upper = point[j];
  lp::Simplex simplex(model);
  while (simplex.solve() == lp::Status::optimal) {
    const std::span<const double> values = simplex.primal();
    const auto wasting = std::ranges::find_if(free_steps, [&](const PlantStep& step) {
      const BatteryStep& flows = step.battery;
      return battery.level_after_mwh(flows.level_before_mwh.at(values), flows.output_mw.at(values),
                                     horizon.step_hours) > flows.level_mwh.at(values) + tolerance::kDispatchMw;
    });
    if (wasting == free_steps.end()) return simplex.objective();
    const double direction = wasting->battery.output_mw.at(values) > 0 ? 1 : 0;
    simplex.set_column_bounds(wasting->battery.discharging->column, direction, direction);
    free_steps.erase(wasting);
  }
  throw SolverError("Clp found no dispatch, though a battery at rest is one");
}

double one_way_cost(const PositionProblem& problem, const std::vector<double>& point) {
  std::vector<double> costs;
  std::vector<double> probabilities;
  for (const auto& [probability, outcome] : problem.scenarios) {
    const Horizon horizon = problem.horizon.in(outcome);
    costs.push_back(one_way_cost(problem, horizon, point));
    probabilities.push_back(probability);
  }
  return risk_value(costs, probabilities, problem.cvar);
}

}  // namespace

StochasticProblem two_stage_form(const PositionProblem& problem, BatteryRule rule) {
  StochasticProblem form{.cvar = problem.cvar};
  form.stages.gap_denominator = problem.gap_denominator;
  add_positions(problem, form.stages.first);
  for (const auto& [probability, outcome] : problem.scenarios) {
    const Horizon horizon = problem.horizon.in(outcome);
    lp::Model model;
    add_scenario(problem, horizon, rule, model);
    if (form.scenarios.empty()) form.stages.recourse = model;
    form.scenarios.push_back({probability, difference(form.stages.recourse, model)});
  }
  return form;
}

Positions best_on_one_scenario(const PositionProblem& problem, const SolveOptions& options) {
  const Horizon& horizon = problem.horizon;
  const BatteryRule rule = wasting_could_pay(horizon) ? BatteryRule::one_way : BatteryRule::relaxed;
  lp::Model model;
  const std::vector<PlantStep> steps = add_scenario(problem, horizon, rule, model);
  const auto [summary, point] = solve_for_profit(model, problem.gap_denominator, options);
  Positions positions = positions_at(problem, summary, point);
  for (const PlantStep& step : steps) {
    if (step.state && !point.empty()) positions.states.push_back(step.state->at(point));
  }
  return positions;
}

Positions best_with_relaxed_battery(const PositionProblem& problem, const SolveOptions& options, Team& team) {
  const Solution solution = solve_stochastic(two_stage_form(problem, BatteryRule::relaxed), {options}, team);
  return positions_at(problem, as_profit(solution.summary), solution.point);
}

Positions best_on_scenarios(const PositionProblem& problem, const SolveOptions& options, Team& team) {
  const SolveOptions timed = options.started();
  const bool may_waste = std::ranges::any_of(problem.scenarios, [&](const Scenario& scenario) {
    return wasting_could_pay(problem.horizon.in(scenario.outcome));
  });
  ProgramOptions relaxed{.solve = timed, .falls_back_on_mean_plan = timed.time_limit_s.has_value()};
  if (may_waste) relaxed.true_cost = [&](const std::vector<double>& point) { return one_way_cost(problem, point); };
  Solution best = solve_stochastic(two_stage_form(problem, BatteryRule::relaxed), relaxed, team);
  const double binaries = problem.horizon.size() * static_cast<double>(problem.scenarios.size());
  const bool misses_gap = best.summary.objective && best.summary.status != SolveStatus::optimal;
  if (may_waste && misses_gap && binaries <= kBinariesAtUnitEffort * options.effort) {
    const Solution whole = solve_stochastic(two_stage_form(problem, BatteryRule::one_way), {timed}, team);
    if (whole.summary.objective.value_or(lp::kInfinity) < best.summary.objective) best.point = whole.point;
    best.summary = best_of(best.summary, whole.summary, options.gap, problem.gap_denominator);
  }
  return positions_at(problem, as_profit(best.summary), best.point);
}

}  // namespace hpp::intraday
