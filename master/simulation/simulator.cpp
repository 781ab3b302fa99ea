#include "simulation/simulator.h"

#include "simulation/day_loop.h"
#include "support/error.h"

namespace hpp {

void fail_without_plan(const SolveSummary& summary) {
  if (summary.status == SolveStatus::infeasible)
    throw InfeasibleError("no plan can be delivered in every outcome that the policy considers");
  throw SolverError("no deliverable plan was found within the limits; raise solver.effort");
}

DayStart Simulator::own_start(DayStart start) const {
  start.plant = start.plant.without(method_.left_out);
  if (method_.left_out.electrolyzer) start.electrolyzer.reset();
  start.refill_surcharge_eur_per_mwh = design_.rules.refill_surcharge_eur_per_mwh;
  return start;
}

DayLoop Simulator::day_loop(const DayTask& task, const RealDay& real, Policy& policy) const {
  return {design_, method_, real, policy, own_start({task.past.plant_at_gate(setup().plant)})};
}

std::unique_ptr<Policy> Simulator::make_policy(const DayTask& task, const RealDay& real) const {
  Briefing briefing{design_, task.day, task.options, task.team, [&past = task.past] { return past.memory_at_gate(); }};
  briefing.last_gate = task.desk.gate.value_or(MarketKind::day_ahead);
  if (method_.given_bids) briefing.given_bids = method_.given_bids(task.data, task.day);
  if (!method_.has_hindsight()) return std::get<Method::Causal>(method_.make)(briefing);
  return std::get<Method::Clairvoyant>(method_.make)(briefing, {real, own_start(task.past.start(setup().plant))});
}

DayResult Simulator::run_day(const DayTask& task) const {
  if (const std::optional<std::string> reason = lacks(task.data, task.day)) throw InputError(*reason);
  MissingData none;
  const RealDay real = real_day(task.data, task.day, none);
  const auto play = [&](Policy& policy) {
    // Asking for yesterday's end may have to wait for another team.
    return day_loop(task, real, policy).run([&] { return own_start(task.past.start(setup().plant)); });
  };
  const std::unique_ptr<Policy> policy = make_policy(task, real);
  DayResult result = play(*policy);
  mark_left_out(method_.left_out, result.totals);
  if (method_.left_out.battery) result.end.battery_mwh.reset();
  if (!method_.searches) result.totals.erase("wide_gap");
  if (method_.remembers) {
    const auto profit_eur = [&](Policy& other) { return play(other).totals.at("profit_eur"); };
    result.memory = policy->learn(task.past.memory_at_midnight(), profit_eur);
  }
  return result;
}

Bid Simulator::bid(const DayTask& asked) const {
  // A search that runs out of time still has to round its plan, and to say what it rests on.
  constexpr double kSearchShareOfTime = 0.75;
  DayTask task = asked;
  if (method_.serves_desk) task.options = asked.options.until(asked.options.deadline().after_share(kSearchShareOfTime));
  if (method_.check_bids) method_.check_bids(task.data);
  require_bid_inputs(task);
  MissingData unknown;  // a day that is bid for need not have happened yet
  const RealDay real = real_day(task.data, task.day, unknown);
  const std::unique_ptr<Policy> policy = make_policy(task, real);
  DayLoop loop = day_loop(task, real, *policy);
  Bid bid = loop.bid(task.desk, task.options.deadline());
  std::vector<std::string> notes = design_.forecaster.assumptions(method_.has_hindsight());
  design_.note_data(task.data, notes);
  if (design_.rules.plans_on_source_model && !method_.has_hindsight()) {
    const KnownData known = design_.forecaster.known_at(loop.now(), task.data, task.day);
    std::ranges::move(design_.forecaster.corrections(known, task.day), std::back_inserter(notes));
  }
  bid.assumptions.insert(bid.assumptions.begin(), notes.begin(), notes.end());
  return bid;
}

}  // namespace hpp
