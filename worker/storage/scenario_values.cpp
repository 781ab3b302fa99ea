#include "storage/scenario_values.h"

#include <algorithm>
#include <tuple>

#include "lp/model.h"

namespace hpp {

using enum ElectrolyzerState;

std::optional<double> entry_cost_eur(const Plant& plant, std::optional<ElectrolyzerState> previous,
                                     ElectrolyzerState next) {
  if (next == off) return 0;
  if (!plant.electrolyzer || (previous == off && next == standby)) return {};
  return previous == off ? plant.electrolyzer->start_cost_eur : 0;
}

std::span<const ElectrolyzerState> states_of(const Plant& plant) {
  return std::span(kStates).first(plant.electrolyzer ? kStates.size() : 1);
}

Continuation::Continuation(const Plant& plant, const StateValues& next)
    : after_awake_(upper_envelope(upper_envelope(next[on], next[standby]), next[off])) {
  ValueFunction started = next[on];
  started.add(-entry_cost_eur(plant, off, on).value_or(0));
  after_off_ = upper_envelope(next[off], started);
}

ScenarioValues::ScenarioValues(const DispatchProblem& day, const Plan& plan, const Outcome& outcome,
                               const StepRules& rules, int first_step)
    : day_(day), plan_(plan), outcome_(outcome), rules_(rules), steps_(day.steps()) {
  steps_.back().next = Continuation(rules.end_of_day());
  for (int t = day.steps() - 1; t >= first_step; --t) {
    for (const ElectrolyzerState state : states_of(day.plant)) {
      steps_[t].from[state] = StepMoves(rules, setting(t, state)).back(after(t, state));
    }
    if (t > first_step) steps_[t - 1].next = Continuation(day.plant, steps_[t].from);
  }
}

StepSetting ScenarioValues::setting(int step, ElectrolyzerState state) const {
  return step_setting(day_, plan_, step, outcome_.available_mw[step], outcome_.activation[step], state);
}

double ScenarioValues::profit_eur() const {
  double best = -lp::kInfinity;
  for (const ElectrolyzerState state : kStates) {
    if (const std::optional<double> cost_eur = entry_cost_eur(day_.plant, day_.state_before, state))
      best = std::max(best, from(0)[state].at(day_.plant.battery.start_mwh()) - *cost_eur);
  }
  return best;
}

std::vector<DispatchedStep> ScenarioValues::best_dispatch() const {
  std::vector<DispatchedStep> steps;
  double level_mwh = day_.plant.battery.start_mwh();
  for (int t = 0; t < day_.steps(); ++t) {
    const std::optional<ElectrolyzerState> previous = t == 0 ? day_.state_before : steps.back().setting.state;
    ElectrolyzerState best = off;
    double best_eur = -lp::kInfinity;
    for (const ElectrolyzerState state : kStates) {
      const std::optional<double> cost_eur = entry_cost_eur(day_.plant, previous, state);
      const double profit_eur = cost_eur ? from(t)[state].at(level_mwh) - *cost_eur : -lp::kInfinity;
      if (profit_eur >= best_eur && cost_eur) std::tie(best, best_eur) = std::pair(state, profit_eur);
    }
    const std::optional<BestMove> move = StepMoves(rules_, setting(t, best)).best(level_mwh, after(t, best));
    if (!move) return {};
    steps.push_back({setting(t, best), level_mwh, move->move});
    level_mwh = move->move.level_mwh;
  }
  return steps;
}

}  // namespace hpp
