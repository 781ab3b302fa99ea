#pragma once

#include "problem/step_problem.h"
#include "reserve/step_rules.h"

namespace hpp {

// A promise broken in a later step costs this per MW; in the current step, a hundred times as much.
inline constexpr double kBrokenPromiseEurPerMw = 1e4;

// The step that the replay acts on, in one electrolyzer state.
class CurrentStep {
 public:
  CurrentStep(const StepProblem& problem, ElectrolyzerState state);

  struct Choice {
    StepDecision decision;  // without the next state
    double total_eur = 0;
  };

  // Whether power can be had for the state.
  bool is_possible() const;
  // The best dispatch, when `after` is the worth of the level that it leaves.
  std::optional<Choice> best(const Curve& after) const;

 private:
  StepDecision decision(const StepRules& rules, const Move& move) const;

  const StepProblem& problem_;
  StepSetting setting_;
  bool may_deviate_;
  std::vector<StepRules> rules_;  // the imbalance's worth is the best of these
};

}  // namespace hpp
