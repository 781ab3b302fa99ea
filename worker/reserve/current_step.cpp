#include "reserve/current_step.h"

#include <algorithm>
#include <cmath>

#include "support/tolerances.h"

namespace hpp {
namespace {

constexpr double kCurrentStepEurPerMw = 100 * kBrokenPromiseEurPerMw;

// Rounding noise would be settled as imbalance, and printed.
double cleaned(double mw) { return std::abs(mw) <= tolerance::kDispatchMw / 10 ? 0 : mw; }

double hydrogen_kg_per_h(const Electrolyzer& electrolyzer, double load_mw) {
  const std::vector<CurvePoint>& curve = electrolyzer.curve;
  size_t k = 1;
  while (k + 1 < curve.size() && curve[k].load_mw < load_mw) ++k;
  const double share = (load_mw - curve[k - 1].load_mw) / (curve[k].load_mw - curve[k - 1].load_mw);
  return std::lerp(curve[k - 1].hydrogen_kg_per_h, curve[k].hydrogen_kg_per_h, share);
}

}  // namespace

CurrentStep::CurrentStep(const StepProblem& problem, ElectrolyzerState state)
    : problem_(problem),
      setting_(step_setting(problem.day, problem.plan, problem.step, problem.seen.available_mw, problem.seen.activation,
                            state)),
      may_deviate_(problem.passive_imbalance && problem.seen.activation == 0) {
  const double hours = problem.day.step_hours;
  const auto add_rules = [&](double surplus, double shortage) {
    rules_.emplace_back(problem.day.plant, hours, Penalties{surplus, shortage, kCurrentStepEurPerMw});
  };
  const double surplus = hours * problem.seen.surplus_price;
  const double shortage = hours * problem.seen.shortage_price;
  if (!may_deviate_) {
    add_rules(-kCurrentStepEurPerMw, kCurrentStepEurPerMw);
  } else if (surplus <= shortage) {
    add_rules(surplus, shortage);
  } else {
    add_rules(surplus, surplus);
    add_rules(shortage, shortage);
  }
}

bool CurrentStep::is_possible() const { return best(rules_.front().end_of_day()).has_value(); }

std::optional<CurrentStep::Choice> CurrentStep::best(const Curve& after) const {
  std::optional<Choice> best;
  for (const StepRules& rules : rules_) {
    const double level_mwh = problem_.battery_mwh;
    const std::optional<BestMove> move = best_move(level_mwh, rules.transition_from(level_mwh, setting_), after);
    if (move && (!best || move->total_eur > best->total_eur)) best = {decision(rules, move->move), move->total_eur};
  }
  return best;
}

StepDecision CurrentStep::decision(const StepRules& rules, const Move& move) const {
  const Plant& plant = problem_.day.plant;
  const StepFlows flows = rules.flows(problem_.battery_mwh, setting_, move);
  StepDecision decision{.generation_mw = cleaned(flows.generation_mw),
                        .battery_mw = cleaned(flows.battery_mw),
                        .battery_mwh = std::clamp(move.level_mwh, plant.battery.min_mwh(), plant.battery.max_mwh()),
                        .state = setting_.state,
                        .electrolyzer_mw = move.load_mw + flows.standby_mw,
                        .imbalance_mw = cleaned(flows.imbalance_mw),
                        .shortfall_mw = cleaned(flows.shortfall_mw)};
  if (setting_.state == ElectrolyzerState::on) {
    decision.hydrogen_kg = problem_.day.step_hours * hydrogen_kg_per_h(*plant.electrolyzer, move.load_mw);
  }
  decision.violation = flows.shortfall_mw > tolerance::kViolationMw ||
                       (!may_deviate_ && std::abs(flows.imbalance_mw) > tolerance::kViolationMw) ||
                       move.level_mwh < setting_.floor_mwh - tolerance::kViolationMw;
  return decision;
}

}  // namespace hpp
