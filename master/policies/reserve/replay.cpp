#include "policies/reserve/replay.h"

#include "dispatch/hydrogen_measure.h"
#include "policies/reserve/decide_step.h"

namespace hpp {
namespace {

StepProblem first_step(const GateClosure& gate, const DayStart& start, const std::vector<RealStep>& real) {
  StepProblem problem{.day = gate.problem, .plan = *gate.planned.plan};
  problem.day.plant = start.plant;
  problem.day.state_before = start.electrolyzer;
  problem.battery_mwh = start.plant.battery.start_mwh();
  if (start.plant.hydrogen_storage) problem.stored_kg = start.plant.hydrogen_storage->start_kg;
  if (problem.day.uncertainty && problem.day.uncertainty->causal) problem.guaranteed = problem.day.uncertainty;
  // The auction's result was published long before the day began.
  std::vector<double> auction(real.size());
  std::ranges::transform(real, auction.begin(), &RealStep::day_ahead_price);
  set_energy_prices({auction}, problem.day.prices);
  return problem;
}

bool begins_as_planned(const GateClosure& gate, const DayStart& start) {
  const Battery& planned = gate.problem.plant.battery;
  const std::vector<ElectrolyzerState>& states = gate.planned.plan->electrolyzer;
  const bool cannot_stand_by =
      start.electrolyzer == ElectrolyzerState::off && !states.empty() && states.front() == ElectrolyzerState::standby;
  return !cannot_stand_by && start.plant.battery.energy_mwh == planned.energy_mwh &&
         std::abs(start.plant.battery.start_mwh() - planned.start_mwh()) <= tolerance::kCut;
}

// Returns whether the step lay in the set.
bool spend_budgets(int step, const Observation& seen, UncertaintySet& set) {
  const Budget left = budget_after(set.budget, seen.activation, seen.available_mw, set.available_mw[step]);
  set.budget = {std::max(left.up, 0), std::max(left.down, 0), std::max(left.wind, 0)};
  return std::min({left.up, left.down, left.wind}) >= 0 &&
         seen.available_mw >= set.available_low_mw[step] - tolerance::kSimplex;
}

}  // namespace

PlayedDay replay_day(GateClosure& gate, const DayStart& start, const std::vector<RealStep>& real,
                     const ReserveRules& rules, Team& team) {
  StepProblem problem = first_step(gate, start, real);
  problem.passive_imbalance = rules.passive_imbalance;
  PlayedDay played{start};
  if (problem.guaranteed) played.covered = begins_as_planned(gate, start) && !start.plant.tracks_hydrogen();
  for (int step = 0; step < static_cast<int>(real.size()); ++step) {
    const RealStep& now = real[step];
    const double activation =
        called_share(now, rules, problem.plan.reserve_up_mw[step] > 0, problem.plan.reserve_down_mw[step] > 0);
    problem.step = step;
    problem.seen = {now.available_mw, activation, now.surplus_price, now.shortage_price};
    gate.outlook->update(step, now.shares, activation, problem.day);
    if (problem.guaranteed && !spend_budgets(step, problem.seen, *problem.guaranteed)) played.covered = false;
    const StepDecision decision = decide_step(problem, team);
    problem.battery_mwh = decision.battery_mwh;
    problem.state = decision.next_state;
    problem.delivered_kg += decision.hydrogen_kg + problem.stored_kg - decision.stored_kg;
    problem.stored_kg = decision.stored_kg;
    played.steps.push_back({activation, decision});
  }
  const double minimum_kg = start.plant.electrolyzer ? start.plant.electrolyzer->daily_minimum_kg : 0;
  if (minimum_kg - problem.delivered_kg > kHydrogenToleranceKg) {
    played.missing_hydrogen_kg = minimum_kg - problem.delivered_kg;
    played.steps.back().decision.violation = true;
  }
  return played;
}

}  // namespace hpp
