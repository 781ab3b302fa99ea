#pragma once

#include "tasks/step_problem.h"

namespace hpp {

// Whether hydrogen still links the steps: some of the daily minimum is owed, or the storage is off its end level.
bool hydrogen_matters(const StepProblem& problem);

// The replay's general path. With a second state there are no value functions, so the rest of the day is a MILP against
// a few of its outcomes.
StepDecision decide_with_hydrogen(const StepProblem& problem);

}  // namespace hpp
