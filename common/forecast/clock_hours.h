#pragma once

#include <array>
#include <vector>

#include "series/known_data.h"

namespace hpp {

inline constexpr int kWeek = 7;

inline constexpr int kClockHours = 24;
using ClockHours = std::array<double, kClockHours>;

inline bool any_missing(const ClockHours& values) { return std::ranges::any_of(values, is_missing); }

// For each step of `to`, the step of `from` at the same time on the clock; for a time that `from` skips, an hour
// earlier.
std::vector<int> same_clock_steps(const Calendar& calendar, Day from, Day to);

// The hour on the clock of each of the day's steps.
std::vector<int> clock_hours_of(const Calendar& calendar, Day day);

// A series as a table of days by 24 hours, so that days of unequal length can be compared. The hour that spring skips
// repeats the one before, and of the two in autumn the second counts.
class DayTable {
 public:
  DayTable(const KnownData& known, Series series, Day first, Day last);

  const ClockHours& operator[](Day day) const { return days_[day - first_]; }

 private:
  Day first_;
  std::vector<ClockHours> days_;
};

}  // namespace hpp
