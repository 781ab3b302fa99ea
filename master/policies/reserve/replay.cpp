#include "policies/reserve/replay.h"

#include <numeric>

#include "support/tolerances.h"
#include "tasks/plant_tasks.h"

namespace hpp {
namespace {

bool begins_as_planned(const Battery& planned, const Plan& plan, const DayStart& start) {
  const bool cannot_stand_by = start.electrolyzer == ElectrolyzerState::off && !plan.electrolyzer.empty() &&
                               plan.electrolyzer.front() == ElectrolyzerState::standby;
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

StepDecision decide_step(const StepProblem& problem, Team& team) {
  const auto workers = open(team, kReplayService, problem);
  std::vector<int> batches(batch_count(problem));
  std::iota(batches.begin(), batches.end(), 0);
  DecisionRequest request;
  if (!batches.empty()) request.outlooks = workers.ask(OutlookRequest{}, batches);
  return workers.ask(request, {0}).front();
}

ReserveDispatcher::ReserveDispatcher(const DispatchProblem& planned, const Plan& plan, Outlook& outlook,
                                     const DayStart& start, bool passive_imbalance, Team& team)
    : problem_{.day = planned, .plan = plan, .passive_imbalance = passive_imbalance}, outlook_(outlook), team_(team) {
  problem_.day.plant = start.plant;
  problem_.day.state_before = start.electrolyzer;
  problem_.battery_mwh = start.plant.battery.start_mwh();
  if (start.plant.hydrogen_storage) problem_.stored_kg = start.plant.hydrogen_storage->start_kg;
  if (!planned.uncertainty || !planned.uncertainty->causal) return;
  problem_.guaranteed = planned.uncertainty;
  covered_ = begins_as_planned(planned.plant.battery, plan, start) && !start.plant.tracks_hydrogen();
}

Dispatch ReserveDispatcher::step(int step, const StepView& seen) {
  problem_.step = step;
  problem_.plan.position_mw[step] = seen.duty.position_mw;  // what has cleared counts, and not what was bid
  problem_.plan.up_mw[step] = seen.duty.up_mw;
  problem_.plan.down_mw[step] = seen.duty.down_mw;
  problem_.seen = {seen.available_mw, seen.duty.activation, seen.surplus_price, seen.shortage_price};
  outlook_.update(step, seen.shares, seen.duty.activation, problem_.day);
  if (problem_.guaranteed && !spend_budgets(step, problem_.seen, *problem_.guaranteed)) covered_ = false;
  const StepDecision done = decide_step(problem_, team_);
  problem_.battery_mwh = done.assets.battery_mwh;
  problem_.state = done.next_state;
  problem_.delivered_kg += done.assets.hydrogen_kg + problem_.stored_kg - done.assets.stored_kg;
  problem_.stored_kg = done.assets.stored_kg;
  return {done.assets, done.violation, done.shortfall_mw};
}

}  // namespace hpp
