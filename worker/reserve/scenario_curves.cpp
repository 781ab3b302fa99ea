#include "reserve/scenario_curves.h"

#include <algorithm>
#include <tuple>

#include "lp/model.h"

namespace hpp {

using enum ElectrolyzerState;

std::optional<double> entry_cost_eur(const Plant& plant, ElectrolyzerState previous, ElectrolyzerState next) {
  if (next == off) return 0;
  if (!plant.electrolyzer || (previous == off && next == standby)) return {};
  return previous == off ? plant.electrolyzer->start_cost_eur : 0;
}

ScenarioCurves::ScenarioCurves(const DayProblem& day, const Plan& plan, const Outcome& outcome, const StepRules& rules,
                               int first_step)
    : day_(day), plan_(plan), outcome_(outcome), rules_(rules), steps_(day.steps()) {
  steps_.back().after_off = steps_.back().after_awake = rules.end_of_day();
  for (int t = day.steps() - 1; t >= first_step; --t) {
    StateCurves& from = steps_[t].from;
    for (const ElectrolyzerState state : kStates) {
      if (state == off || day.plant.electrolyzer)
        from[state] = StepChoices(rules, setting(t, state)).back(after(t, state));
    }
    if (t == first_step) break;
    Curve started = from[on];
    started.add(-entry_cost_eur(day.plant, off, on).value_or(0));
    steps_[t - 1].after_off = upper_envelope(from[off], started);
    steps_[t - 1].after_awake = upper_envelope(upper_envelope(from[on], from[standby]), from[off]);
  }
}

StepSetting ScenarioCurves::setting(int step, ElectrolyzerState state) const {
  return step_setting(day_, plan_, step, outcome_.available_mw[step], outcome_.activation[step], state);
}

const Curve& ScenarioCurves::after(int step, ElectrolyzerState state) const {
  return state == off ? steps_[step].after_off : steps_[step].after_awake;
}

double ScenarioCurves::profit_eur() const {
  double best = -lp::kInfinity;
  for (const ElectrolyzerState state : kStates)
    best = std::max(best, from(0)[state].at(day_.plant.battery.start_mwh()));
  return best;
}

std::vector<ElectrolyzerState> ScenarioCurves::best_states() const {
  std::vector<ElectrolyzerState> states;
  double level_mwh = day_.plant.battery.start_mwh();
  for (int t = 0; t < day_.steps(); ++t) {
    const ElectrolyzerState previous = states.empty() ? on : states.back();
    ElectrolyzerState best = off;
    double best_eur = -lp::kInfinity;
    for (const ElectrolyzerState state : kStates) {
      const std::optional<double> cost_eur = entry_cost_eur(day_.plant, previous, state);
      const double profit_eur = cost_eur ? from(t)[state].at(level_mwh) - *cost_eur : -lp::kInfinity;
      if (profit_eur >= best_eur && cost_eur) std::tie(best, best_eur) = std::pair(state, profit_eur);
    }
    const std::optional<BestMove> move = StepChoices(rules_, setting(t, best)).best(level_mwh, after(t, best));
    if (!move) return {};
    states.push_back(best);
    level_mwh = move->move.level_mwh;
  }
  return states;
}

}  // namespace hpp
