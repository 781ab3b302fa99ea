#pragma once

#include "storage/step_rules.h"

namespace hpp {

// The transitions of a step whose electrolyzer state is fixed. Each is concave, but the best of them need not be.
class StepMoves {
 public:
  StepMoves(const StepRules& rules, const StepSetting& step);

  ValueFunction back(const ValueFunction& after) const;
  ValueFunction forward(const ValueFunction& before) const;
  std::optional<BestMove> best(double level_mwh, const ValueFunction& after) const;

 private:
  const StepRules* rules_;
  boost::container::small_vector<Transition, 1> transitions_;
};

inline bool may_lack_power(const Plant& plant, const StepSetting& step) {
  if (step.state == ElectrolyzerState::off) return false;
  const double need_mw =
      step.state == ElectrolyzerState::on ? plant.electrolyzer->min_mw() : plant.electrolyzer->standby_mw;
  return plant.grid.import_mw + step.available_mw < need_mw;
}

inline StepMoves::StepMoves(const StepRules& rules, const StepSetting& step) : rules_(&rules) {
  for (const BatteryWay way : rules.ways()) transitions_.push_back(rules.transition(step, way));
  if (rules.is_soft() && may_lack_power(rules.plant(), step)) {
    StepSetting given_up = step;
    given_up.state = ElectrolyzerState::off;
    given_up.activation_eur -= kLastResortEur;
    for (const BatteryWay way : rules.ways()) transitions_.push_back(rules.transition(given_up, way));
  }
}

inline ValueFunction StepMoves::back(const ValueFunction& after) const {
  ValueFunction best = step_back(transitions_.front(), after);
  for (size_t k = 1; k < transitions_.size(); ++k) best = upper_envelope(best, step_back(transitions_[k], after));
  return best;
}

inline ValueFunction StepMoves::forward(const ValueFunction& before) const {
  ValueFunction best = rules_->forward(before, transitions_.front());
  for (size_t k = 1; k < transitions_.size(); ++k)
    best = upper_envelope(best, rules_->forward(before, transitions_[k]));
  return best;
}

inline std::optional<BestMove> StepMoves::best(double level_mwh, const ValueFunction& after) const {
  std::optional<BestMove> best;
  for (const Transition& transition : transitions_) {
    const std::optional<BestMove> move = best_move(level_mwh, transition, after);
    if (move && (!best || move->total_eur > best->total_eur)) best = move;
  }
  return best;
}

}  // namespace hpp
