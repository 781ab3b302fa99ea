#include "storage/step_moves.h"

namespace hpp {
namespace {

bool may_lack_power(const Plant& plant, const StepSetting& step) {
  if (step.state == ElectrolyzerState::off) return false;
  const double need_mw =
      step.state == ElectrolyzerState::on ? plant.electrolyzer->min_mw() : plant.electrolyzer->standby_mw;
  return plant.grid.import_mw + step.available_mw < need_mw;
}

}  // namespace

StepMoves::StepMoves(const StepRules& rules, const StepSetting& step) : rules_(&rules) {
  for (const BatteryWay way : rules.ways()) transitions_.push_back(rules.transition(step, way));
  if (rules.is_soft() && may_lack_power(rules.plant(), step)) {
    StepSetting given_up = step;
    given_up.state = ElectrolyzerState::off;
    given_up.activation_eur -= kLastResortEur;
    for (const BatteryWay way : rules.ways()) transitions_.push_back(rules.transition(given_up, way));
  }
}

ValueFunction StepMoves::back(const ValueFunction& after) const {
  ValueFunction best = step_back(transitions_.front(), after);
  for (size_t k = 1; k < transitions_.size(); ++k) best = upper_envelope(best, step_back(transitions_[k], after));
  return best;
}

ValueFunction StepMoves::forward(const ValueFunction& before) const {
  ValueFunction best = rules_->forward(before, transitions_.front());
  for (size_t k = 1; k < transitions_.size(); ++k)
    best = upper_envelope(best, rules_->forward(before, transitions_[k]));
  return best;
}

std::optional<BestMove> StepMoves::best(double level_mwh, const ValueFunction& after) const {
  std::optional<BestMove> best;
  for (const Transition& transition : transitions_) {
    const std::optional<BestMove> move = best_move(level_mwh, transition, after);
    if (move && (!best || move->total_eur > best->total_eur)) best = move;
  }
  return best;
}

}  // namespace hpp
