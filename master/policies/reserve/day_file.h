#pragma once

#include <filesystem>

#include "policies/reserve/day_problem.h"
#include "settings/setting.h"

namespace hpp {

inline constexpr int kMaxDaySteps = 400;
inline constexpr int kMaxDayScenarios = 100'000;

// These throw InputError for anything but a whole and possible problem.
DayProblem read_day_problem(const Setting& file);
DayProblem load_day_file(const std::filesystem::path& path);

// The content of a day file. It reads back as exactly the same problem.
Value to_value(const DayProblem& problem);
Value to_value(const Plan& plan);
Value to_value(const Outcome& outcome);

}  // namespace hpp
