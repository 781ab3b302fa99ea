#pragma once

#include "engine/presets.h"
#include "policies/reserve/day_problem.h"

// What the engine cannot know of a power plant, and is faster for. The day and its model must outlive the fallbacks.
namespace hpp {

inline constexpr int kMostHoursOfDay = 25;

// Whether the extensive form is small enough to finish what the decomposition leaves open.
bool is_small(const DayProblem& day);

// The scenarios that share a task and a cut.
std::vector<std::vector<int>> scenario_groups(const DayProblem& day);

Fallbacks modest_plans(const DayProblem& day, const ReserveModel& model);

SearchHints scenario_hints(const DayProblem& day, const ReserveModel& model);

// A guess at the worst outcome of the day's uncertainty set.
Outcome likely_worst_outcome(const DayProblem& day);

}  // namespace hpp
