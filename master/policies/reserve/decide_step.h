#pragma once

#include "messaging/team.h"
#include "tasks/step_problem.h"

namespace hpp {

// Always has an answer: promises that cannot be kept are broken as cheaply as possible.
StepDecision decide_step(const StepProblem& problem, Team& team);

}  // namespace hpp
