#pragma once

#include "reserve/step_rules.h"

namespace hpp {

// The ways through a step whose electrolyzer state is fixed. Their profits need not be concave together.
class StepChoices {
 public:
  StepChoices(const StepRules& rules, const StepSetting& step);

  Curve back(const Curve& after) const;
  Curve forward(const Curve& before) const;
  std::optional<BestMove> best(double level_mwh, const Curve& after) const;

 private:
  const StepRules* rules_;
  boost::container::small_vector<Transition, 1> transitions_;
};

}  // namespace hpp
