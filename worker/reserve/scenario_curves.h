#pragma once

#include <array>
#include <vector>

#include "reserve/step_choices.h"

namespace hpp {

inline constexpr std::array kStates{ElectrolyzerState::off, ElectrolyzerState::standby, ElectrolyzerState::on};

// One curve per electrolyzer state; empty for a state that the plant lacks.
class StateCurves {
 public:
  Curve& operator[](ElectrolyzerState state) { return curves_[static_cast<int>(state)]; }
  const Curve& operator[](ElectrolyzerState state) const { return curves_[static_cast<int>(state)]; }

 private:
  std::array<Curve, kStates.size()> curves_;
};

// What entering `next` from `previous` costs; nothing if that cannot be done.
std::optional<double> entry_cost_eur(const Plant& plant, ElectrolyzerState previous, ElectrolyzerState next);

// The best dispatch of one known outcome, with the electrolyzer's states chosen freely.
class ScenarioCurves {
 public:
  // Covers the steps from `first_step` on, of which there is at least one.
  ScenarioCurves(const DayProblem& day, const Plan& plan, const Outcome& outcome, const StepRules& rules,
                 int first_step = 0);

  // The profit from that step on, by the level before it and by its state.
  const StateCurves& from(int step) const { return steps_[step].from; }
  // The profit after that step, given its state.
  const Curve& after(int step, ElectrolyzerState state) const;

  // From the start of the day; minus infinity if the plan cannot be delivered.
  double profit_eur() const;
  // Empty if the plan cannot be delivered.
  std::vector<ElectrolyzerState> best_states() const;

 private:
  struct Step {
    StateCurves from;
    Curve after_off;
    Curve after_awake;
  };

  StepSetting setting(int step, ElectrolyzerState state) const;

  const DayProblem& day_;
  const Plan& plan_;
  const Outcome& outcome_;
  const StepRules& rules_;
  std::vector<Step> steps_;
};

}  // namespace hpp
