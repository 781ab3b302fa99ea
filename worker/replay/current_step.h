#pragma once

#include "storage/level_bands.h"
#include "storage/step_rules.h"
#include "tasks/step_problem.h"

namespace hpp {

inline constexpr double kBrokenDutyEurPerMw = 1e4;  // in a later step
inline constexpr double kCurrentStepEurPerMw = 100 * kBrokenDutyEurPerMw;

bool may_deviate(const StepProblem& problem);
// The state that was fixed for the step, if any. A planned standby is out of reach after a day that ended off.
std::optional<ElectrolyzerState> state_asked_for(const StepProblem& problem);
// Clears rounding noise, which would be settled as imbalance and printed, and marks a violation.
void finish_decision(const StepProblem& problem, StepDecision& decision);

// The step that the replay acts on, in one electrolyzer state.
class CurrentStep {
 public:
  CurrentStep(const StepProblem& problem, ElectrolyzerState state);

  struct Choice {
    StepDecision decision;  // without the next state
    double total_eur = 0;
  };

  // Whether the plant can get the power that the electrolyzer's state needs.
  bool is_possible() const;
  // From now on the step ends within the band, provided that it can do so without a violation.
  void keep_within(const LevelBand& band);
  // The best dispatch, when `after` is the worth of the level that it leaves.
  std::optional<Choice> best(const ValueFunction& after) const;

 private:
  StepDecision decision(const StepRules& rules, const Move& move) const;

  const StepProblem& problem_;
  StepSetting setting_;
  std::optional<ValueFunction> band_;
  std::vector<StepRules> rules_;  // the imbalance's worth is the best of these
};

}  // namespace hpp
