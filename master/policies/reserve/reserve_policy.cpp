#include "policies/reserve/reserve_policy.h"

#include "policies/reserve/day_file.h"
#include "policies/reserve/settlement.h"

namespace hpp {

ReservePolicy::ReservePolicy(const ReservePlanner& planner, const ReserveStrategy& strategy)
    : TradingPolicy(planner.forecaster(), {.hindsight = strategy.method == ReserveMethod::perfect,
                                           .imbalance = kReserveImbalance,
                                           .at_gate = {Series::reserve_up_price, Series::reserve_down_price},
                                           .where_given = {kBalancingSeries.begin(), kBalancingSeries.end()}}),
      planner_(planner),
      strategy_(strategy) {}

void ReservePolicy::note_absent(const MarketData& data, std::vector<std::string>& names) const {
  using enum Series;
  for (const Series series : {activation_up_price, activation_down_price}) {
    if (!data.has(series)) names.emplace_back(info(series).name);
  }
  if (!planner_.rules().partial_activation) {
    note_one_or_both(data, regulation_state, activated_share_up, activated_share_down, names);
    return;
  }
  for (const Series series : {activated_share_up, activated_share_down}) {
    if (!data.has(series)) names.push_back(std::string(info(series).name) + " (for market.partial_activation)");
  }
}

double ReservePolicy::relative_cost() const {
  if (strategy_.method == ReserveMethod::robust) return 30;
  if (strategy_.method != ReserveMethod::stochastic) return 1;
  return strategy_.paths * (strategy_.activation ? strategy_.activation->patterns : 3);
}

DayResult ReservePolicy::play(const DayTask& task) const {
  GateClosure gate = planner_.plan(task, strategy_);
  if (!gate.planned.plan) fail_without_plan(gate.planned.summary);
  MissingData none;
  const std::vector<RealStep> real = planner_.real_day(task.data, task.day, none);
  return settle_day(gate, real, replay_day(gate, task.past.start(setup().plant), real, planner_.rules(), task.team));
}

Bid ReservePolicy::plan(const DayTask& task) const {
  const GateClosure gate = planner_.plan(task, strategy_);
  Bid bid{gate.planned.summary};
  if (gate.planned.plan) bid.plan = to_value(*gate.planned.plan);
  if (gate.planned.worst_outcome) bid.worst_outcome = to_value(*gate.planned.worst_outcome);
  bid.problem = to_value(gate.problem);
  bid.worst_case = strategy_.method == ReserveMethod::robust;
  bid.basis["planned_price"] = gate.problem.prices.day_ahead;
  bid.basis["forecast_mw"] = gate.outlook->expected_mw();
  bid.assumptions = {kCapacityAssumption};
  if (setup().plant.tracks_hydrogen()) bid.assumptions.emplace_back(kHydrogenNote);
  return bid;
}

}  // namespace hpp
