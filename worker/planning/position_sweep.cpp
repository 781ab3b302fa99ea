#include "planning/position_sweep.h"

#include <algorithm>

#include "lp/model.h"

namespace hpp {

using enum ElectrolyzerState;

PositionSweep::PositionSweep(const DispatchProblem& day, Plan plan, const Outcome& outcome, const StepRules& rules)
    : day_(day), plan_(std::move(plan)), outcome_(outcome), rules_(rules), later_(day, plan_, outcome, rules) {
  for (const ElectrolyzerState state : states_of(day.plant)) {
    const std::optional<double> cost_eur = entry_cost_eur(day.plant, day.state_before, state);
    if (!cost_eur) continue;
    before_[state] = ValueFunction::single(day.plant.battery.start_mwh());
    before_[state].add(-*cost_eur);
  }
}

StepMoves PositionSweep::moves(int step, double shift_mw, ElectrolyzerState state) const {
  StepSetting setting = step_setting(day_, plan_, step, outcome_.available_mw[step], outcome_.activation[step], state);
  setting.position_mw += shift_mw;
  return {rules_, setting};
}

bool PositionSweep::move_to(int step, const Plan& plan) {
  if (step < step_) return false;
  std::copy(plan.position_mw.begin() + step_, plan.position_mw.begin() + step, plan_.position_mw.begin() + step_);
  if (plan.position_mw != plan_.position_mw || plan.up_mw != plan_.up_mw || plan.down_mw != plan_.down_mw) {
    return false;
  }
  for (; step_ < step; ++step_) {
    StateValues after;
    for (const ElectrolyzerState state : states_of(day_.plant)) {
      after[state] = moves(step_, 0, state).forward(before_[state]);
    }
    before_[standby] = upper_envelope(after[on], after[standby]);
    before_[off] = upper_envelope(before_[standby], after[off]);
    after[off].add(-entry_cost_eur(day_.plant, off, on).value_or(0));
    before_[on] = upper_envelope(before_[standby], after[off]);
  }
  return true;
}

double PositionSweep::profit_eur(std::span<const double> shifts_mw) const {
  const int last = std::min<int>(step_ + std::max<size_t>(shifts_mw.size(), 1) * day_.position_steps, day_.steps()) - 1;
  StateValues from;
  Continuation next;
  for (int t = last; t >= step_; --t) {
    if (t < last) next = Continuation(day_.plant, from);
    const double shift_mw = shifts_mw.empty() ? 0 : shifts_mw[(t - step_) / day_.position_steps];
    for (const ElectrolyzerState state : states_of(day_.plant)) {
      const ValueFunction& after = t == last ? later_.after(t, state) : next.after(state);
      from[state] = after.empty() ? ValueFunction() : moves(t, shift_mw, state).back(after);
    }
  }
  double best = -lp::kInfinity;
  for (const ElectrolyzerState state : states_of(day_.plant))
    best = std::max(best, peak_of_sum(before_[state], from[state]));
  return best;
}

}  // namespace hpp
