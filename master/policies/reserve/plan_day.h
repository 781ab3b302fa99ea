#pragma once

#include <optional>

#include "engine/core/options.h"
#include "lp/model.h"
#include "messaging/team.h"
#include "policies/reserve/day_problem.h"

namespace hpp {

struct PlannedDay {
  SolveSummary summary;                  // profits in EUR
  std::optional<Plan> plan;              // deliverable in every outcome of the problem
  std::optional<Outcome> worst_outcome;  // of a robust plan
};

// Where the decomposition leaves a small problem open, the extensive form takes over. Where it leaves a larger one
// wide open, plans for narrower days compete. A robust plan for the expected profit has the decomposition alone.
PlannedDay plan_day(const DayProblem& problem, const SolveOptions& options, Team& team);
// By the method of the options alone.
PlannedDay plan_by_method(const DayProblem& problem, const SolveOptions& options, Team& team);

// The whole problem as one MILP, whose cost is the negative profit.
lp::Model extensive_form(const DayProblem& problem);

}  // namespace hpp
