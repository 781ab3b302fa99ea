#include "replay/current_step.h"

#include <algorithm>
#include <cmath>

#include "support/tolerances.h"

namespace hpp {

bool may_deviate(const StepProblem& problem) { return problem.passive_imbalance && problem.seen.activation == 0; }

std::optional<ElectrolyzerState> state_asked_for(const StepProblem& problem) {
  using enum ElectrolyzerState;
  if (!problem.day.plant.electrolyzer) return off;
  if (problem.state || problem.plan.electrolyzer.empty()) return problem.state;
  const ElectrolyzerState planned = problem.plan.electrolyzer[problem.step];
  return planned == standby && problem.step == 0 && problem.day.state_before == off ? off : planned;
}

void finish_decision(const StepProblem& problem, StepDecision& decision) {
  const Battery& battery = problem.day.plant.battery;
  const double least_mwh = least_level_mwh(battery, problem.step + 1 == problem.day.steps());
  decision.violation = decision.shortfall_mw > tolerance::kViolationMw ||
                       (!may_deviate(problem) && std::abs(decision.imbalance_mw) > tolerance::kViolationMw) ||
                       decision.assets.battery_mwh < least_mwh - tolerance::kViolationMw;
  decision.assets.battery_mwh = std::clamp(decision.assets.battery_mwh, battery.min_mwh(), battery.max_mwh());
  for (double* mw :
       {&decision.assets.generation_mw, &decision.assets.battery_mw, &decision.imbalance_mw, &decision.shortfall_mw}) {
    if (std::abs(*mw) <= tolerance::kDispatchMw / 10) *mw = 0;
  }
}

CurrentStep::CurrentStep(const StepProblem& problem, ElectrolyzerState state)
    : problem_(problem),
      setting_(step_setting(problem.day, problem.plan, problem.step, problem.seen.available_mw, problem.seen.activation,
                            state)) {
  const double hours = problem.day.step_hours;
  const auto add_rules = [&](double surplus, double shortage) {
    rules_.emplace_back(
        problem.day.plant, hours,
        Penalties{surplus, shortage, kCurrentStepEurPerMw, hours * problem.day.plant.grid.import_tariff_eur_per_mwh});
  };
  const double surplus = hours * problem.seen.surplus_price;
  const double shortage = hours * problem.seen.shortage_price;
  if (!may_deviate(problem)) {
    add_rules(-kCurrentStepEurPerMw, kCurrentStepEurPerMw);
  } else if (surplus <= shortage) {
    add_rules(surplus, shortage);
  } else {
    add_rules(surplus, surplus);
    add_rules(shortage, shortage);
  }
}

bool CurrentStep::is_possible() const { return best(rules_.front().end_of_day()).has_value(); }

void CurrentStep::keep_within(const LevelBand& band) {
  const ValueFunction within = ValueFunction::flat(band.low_mwh, band.high_mwh);
  const std::optional<Choice> choice = best(within);
  if (choice && !choice->decision.violation) band_ = within;
}

std::optional<CurrentStep::Choice> CurrentStep::best(const ValueFunction& after) const {
  const ValueFunction allowed = band_ ? weighted_sum(after, *band_, 0) : after;
  const double level_mwh = problem_.battery_mwh;
  std::optional<Choice> best;
  for (const StepRules& rules : rules_) {
    for (const BatteryWay way : rules.ways()) {
      const std::optional<BestMove> move =
          best_move(level_mwh, rules.transition_from(level_mwh, setting_, way), allowed);
      if (move && (!best || move->total_eur > best->total_eur)) best = {decision(rules, move->move), move->total_eur};
    }
  }
  return best;
}

StepDecision CurrentStep::decision(const StepRules& rules, const Move& move) const {
  const StepFlows flows = rules.flows(problem_.battery_mwh, setting_, move);
  StepDecision decision{.assets = {.generation_mw = flows.generation_mw,
                                   .battery_mw = flows.battery_mw,
                                   .battery_mwh = move.level_mwh,
                                   .state = setting_.state,
                                   .electrolyzer_mw = move.load_mw + flows.standby_mw,
                                   .stored_kg = problem_.stored_kg},
                        .imbalance_mw = flows.imbalance_mw,
                        .shortfall_mw = flows.shortfall_mw};
  if (setting_.state == ElectrolyzerState::on) {
    decision.assets.hydrogen_kg =
        problem_.day.step_hours * problem_.day.plant.electrolyzer->hydrogen_kg_per_h(move.load_mw);
  }
  finish_decision(problem_, decision);
  return decision;
}

}  // namespace hpp
