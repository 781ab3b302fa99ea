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

}  // namespace hpp
