#include "reserve/plant_scenario_service.h"

#include <algorithm>
#include <cmath>

#include "reserve/scenario_curves.h"

namespace hpp {
namespace {

// Where a plan cannot be delivered, the states that come closest are the guess to repair it from.
constexpr double kRepairEurPerMw = 1e3;

}  // namespace

PlantScenarioService::PlantScenarioService(std::pair<DayProblem, ScenarioJob> problem)
    : ScenarioService(std::move(problem.second)),
      day_(std::move(problem.first)),
      model_(day_),
      hard_(day_.plant, day_.step_hours),
      soft_(day_.plant, day_.step_hours, Penalties::all(kRepairEurPerMw)),
      sweeps_(day_.scenarios.size()) {}

double PlantScenarioService::probe_cost(int scenario, std::span<const double> point, const Probe& probe, size_t k) {
  if (!std::ranges::equal(point, probed_point_)) {
    probed_point_.assign(point.begin(), point.end());
    probed_plan_ = model_.plan_of(point);
  }
  int step = 0;
  while (model_.columns()[step].day_ahead_mw.column != probe.columns.front()) ++step;
  std::unique_ptr<PositionSweep>& sweep = sweeps_[scenario];
  if (!sweep || !sweep->move_to(step, probed_plan_)) {
    sweep = std::make_unique<PositionSweep>(day_, probed_plan_, day_.scenarios[scenario].outcome, hard_);
    sweep->move_to(step, probed_plan_);
  }
  return -sweep->profit_eur(probe.shifts[k]);
}

ScenarioService::ExactRecourse PlantScenarioService::solve_exactly(int scenario, std::span<const double> point) {
  const Plan plan = model_.plan_of(point);
  const Outcome& outcome = day_.scenarios[scenario].outcome;
  const ScenarioCurves curves(day_, plan, outcome, hard_);
  ExactRecourse exact;
  if (std::isfinite(curves.profit_eur())) exact.cost = -curves.profit_eur();
  const std::vector<StateColumns>& columns = model_.dispatch_columns().states;
  if (columns.empty()) return exact;
  std::vector<ElectrolyzerState> states = curves.best_states();
  if (states.empty()) states = ScenarioCurves(day_, plan, outcome, soft_).best_states();
  for (size_t t = 0; t < states.size(); ++t) {
    exact.choices.push_back({columns[t].on.column, states[t] == ElectrolyzerState::on ? 1.0 : 0.0});
    exact.choices.push_back({columns[t].awake.column, states[t] == ElectrolyzerState::off ? 0.0 : 1.0});
  }
  return exact;
}

}  // namespace hpp
