#pragma once

#include "engine/benders.h"
#include "engine/ccg.h"
#include "policies/reserve/day_problem.h"

// What the decomposition cannot know of a power plant, and is faster for. The day and its model must outlive the
// hints.
namespace hpp {

inline constexpr int kMostHoursOfDay = 25;

// Whether the extensive form is small enough to finish what the decomposition leaves open.
bool is_small(const DayProblem& day);

// The scenarios that share a task and a cut.
std::vector<std::vector<int>> scenario_groups(const DayProblem& day);

BendersHints benders_hints(const DayProblem& day, const ReserveModel& model);

RobustHints robust_hints(const DayProblem& day, const ReserveModel& model);

}  // namespace hpp
