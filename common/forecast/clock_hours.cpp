#include "forecast/clock_hours.h"

namespace hpp {
namespace {

// The seconds that the clock shows past midnight at the start of each step.
std::vector<int> clock_seconds(const Calendar& calendar, const Steps& steps) {
  std::vector<int> seconds(steps.count);
  const bool plain = steps.span().seconds() == kClockDay;
  for (int step = 0; step < steps.count; ++step) {
    seconds[step] =
        plain ? step * steps.seconds : static_cast<int>(calendar.zone().clock(steps[step].start) % kClockDay);
  }
  return seconds;
}

int last_step_at(const std::vector<int>& seconds, int wanted) {
  for (; wanted >= 0; wanted -= kHour) {
    const auto found = std::find(seconds.rbegin(), seconds.rend(), wanted);
    if (found != seconds.rend()) return static_cast<int>(seconds.rend() - found) - 1;
  }
  return 0;
}

}  // namespace

std::vector<int> same_clock_steps(const Calendar& calendar, Day from, Day to) {
  const std::vector<int> source = clock_seconds(calendar, calendar.steps(from));
  std::vector<int> steps = clock_seconds(calendar, calendar.steps(to));
  for (int& step : steps) step = last_step_at(source, step);
  return steps;
}

std::vector<int> clock_hours_of(const Calendar& calendar, Day day) {
  std::vector<int> hours = clock_seconds(calendar, calendar.steps(day));
  for (int& hour : hours) hour /= kHour;
  return hours;
}

DayTable::DayTable(const KnownData& known, Series series, Day first, Day last) : first_(first) {
  for (Day day = first; day <= last; ++day) {
    const Span span = known.calendar().span(day);
    const Steps hours{span.start, kHour, static_cast<int>(span.seconds() / kHour)};
    const std::vector<double> values = known.means(series, hours);
    const std::vector<int> seconds = clock_seconds(known.calendar(), hours);
    ClockHours& row = days_.emplace_back();
    for (int hour = 0; hour < kClockHours; ++hour) row[hour] = values[last_step_at(seconds, hour * kHour)];
  }
}

}  // namespace hpp
