#pragma once

#include "storage/scenario_values.h"

namespace hpp {

// One outcome's profit as one day-ahead position varies, for one position after the other. The curves that lead up to
// it and those that follow it stay the same, so a trial costs its own steps only.
class PositionSweep {
 public:
  PositionSweep(const DispatchProblem& day, Plan plan, const Outcome& outcome, const StepRules& rules);

  // Goes to the position that begins at `step`. False if that is behind, or if `plan` differs in more than the
  // positions passed on the way.
  bool move_to(int step, const Plan& plan);
  // The profit with these shifts added to that position and the next ones; minus infinity if that cannot be delivered.
  double profit_eur(std::span<const double> shifts_mw) const;

 private:
  StepMoves moves(int step, double shift_mw, ElectrolyzerState state) const;

  const DispatchProblem& day_;
  Plan plan_;
  const Outcome& outcome_;
  const StepRules& rules_;
  ScenarioValues later_;
  int step_ = 0;
  StateValues before_;  // the profit so far, by the level and by the state about to be entered
};

}  // namespace hpp
