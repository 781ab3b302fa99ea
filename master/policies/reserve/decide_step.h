#pragma once

#include "messaging/team.h"
#include "tasks/step_problem.h"

namespace hpp {

// Always has an answer: a duty that cannot be met is broken as cheaply as possible.
StepDecision decide_step(const StepProblem& problem, Team& team);

}  // namespace hpp
