#pragma once

#include <vector>

#include "policies/reserve/planning.h"
#include "tasks/step_problem.h"

namespace hpp {

struct PlayedStep {
  double activation = 0;
  StepDecision decision;
};

struct PlayedDay {
  DayStart start;
  std::vector<PlayedStep> steps;
  double missing_hydrogen_kg = 0;  // of the daily minimum
  std::optional<bool> covered;     // by the causal guarantee, where the plan has it
};

// Goes through the day. At each step the method learns that step and nothing later, and the rest of the day is solved
// again. The gate must have a plan; its outlook is used up.
PlayedDay replay_day(GateClosure& gate, const DayStart& start, const std::vector<RealStep>& real,
                     const ReserveRules& rules, Team& team);

}  // namespace hpp
