#pragma once

#include <vector>

#include "problem/step_problem.h"
#include "trading/reserve/planning.h"

namespace hpp {

struct PlayedStep {
  int activation = 0;
  StepDecision decision;
};

// Goes through the day. At each step the method learns that step and nothing later, and the rest of the day is solved
// again. The gate must have a plan; its outlook is used up.
std::vector<PlayedStep> replay_day(GateClosure& gate, const std::vector<RealStep>& real, const ReserveRules& rules,
                                   Team& team);

}  // namespace hpp
