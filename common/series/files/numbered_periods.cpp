#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <map>
#include <utility>

#include "series/files/formats/text.h"
#include "series/files/row_clocks.h"

namespace hpp::files {
namespace {

constexpr Time kQuarterHour = Time{15} * kMinute;

struct NumberedDay {
  Time seconds = 0;
  std::map<int, int> rows;  // how many have each number

  int highest() const { return rows.rbegin()->first; }
  int count(int number) const { return rows.contains(number) ? rows.at(number) : 0; }
  bool is_counted_out() const { return count(1) > 0 && (highest() == 24 || Time{highest()} * kHour == seconds); }
  // Hours on the clock leave one out in spring, and have one twice in autumn. Either day ends at 24.
  bool follows_clock() const {
    const bool repeats = count(1) > 0 && std::max(count(2), count(3)) > count(1);
    return seconds != kClockDay && (highest() == 24 || (seconds > kClockDay && repeats && highest() < 24));
  }
};

using NumberedDays = std::map<ClockTime, NumberedDay>;

NumberedDays numbered_days(const TableClocks& clocks) {
  NumberedDays days;
  for (const RowClock& row : clocks.rows) {
    if (row.period) ++days[row.start.clock].rows[*row.period];
  }
  for (auto& [midnight, day] : days)
    day.seconds = clocks.zone.moments(midnight + kClockDay).first - clocks.zone.moments(midnight).first;
  return days;
}

template <class Test>
bool any_day(const NumberedDays& days, Test test) {
  return std::ranges::any_of(days, [&](const auto& entry) { return test(entry.second); });
}

// A day that is complete tells the length of its periods. One that is not has those of the day before, as markets move
// to shorter periods and never back.
std::map<ClockTime, Time> lengths_by_day(const NumberedDays& days) {
  std::map<ClockTime, Time> lengths;
  Time length = 0;
  for (const auto& [midnight, day] : days) {
    for (const Time minutes : {60, 30, 15, 10, 5}) {
      const Time own = minutes * kMinute;
      if (own * day.highest() == day.seconds && (length == 0 || own < length)) length = own;
    }
    if (length == 0) continue;
    if (lengths.empty()) std::ranges::for_each(days, [&](const auto& entry) { lengths[entry.first] = length; });
    lengths[midnight] = length;
  }
  return lengths;
}

void read_as_clock_hours(const Table& table, const Layout& layout, TableClocks& clocks) {
  for (size_t i = 0; i < clocks.rows.size(); ++i) {
    RowClock& row = clocks.rows[i];
    if (!row.period) continue;
    if (*row.period > 24) table.fail(layout.rows[i], fmt::format("{} is no hour of this day", *row.period));
    if (*row.period == 24 && !clocks.marks_ends)
      table.fail(layout.rows[i],
                 "an interval cannot start at hour 24; if hours are counted from 1, " + how_to_set("times", "\"end\""));
    row.start.clock += Time{*std::exchange(row.period, std::nullopt)} * kHour;
  }
}

// The length of all periods, where the setting or the heading gives it.
std::optional<Time> given_length(const Layout& layout, const FileOptions& options) {
  if (options.interval_minutes) return Time{*options.interval_minutes} * kMinute;
  if (layout.clock >= 0) return kHour;
  const bool quarters = layout.period < 0 || !layout.columns[layout.period].role.usual_zone.empty();
  return quarters ? std::optional(kQuarterHour) : std::nullopt;
}

}  // namespace

void number_periods(const Table& table, const Layout& layout, const FileOptions& options, TableClocks& clocks) {
  const NumberedDays days = numbered_days(clocks);
  if (days.empty()) return;
  const bool hours = layout.clock >= 0;
  const bool from_zero = any_day(days, [](const NumberedDay& day) { return day.count(0) > 0; });
  const bool whole_hours = any_day(days, std::mem_fn(&NumberedDay::is_counted_out));
  const bool counted = !hours || (!from_zero && !clocks.rows.front().end &&
                                  (clocks.marks_ends || (whole_hours && !options.times_mark_ends)));
  if (!counted) return read_as_clock_hours(table, layout, clocks);
  const std::optional<Time> given = given_length(layout, options);
  const bool hourly =
      given.value_or(kHour) == kHour && !any_day(days, [](const NumberedDay& day) { return day.highest() > 25; });
  if (hourly && !from_zero && any_day(days, std::mem_fn(&NumberedDay::follows_clock))) {
    clocks.marks_ends = true;
    return read_as_clock_hours(table, layout, clocks);
  }
  const std::map<ClockTime, Time> lengths = lengths_by_day(days);
  if (!given && lengths.empty()) {
    table.fail(layout.rows.front(),
               fmt::format("no day is complete, so the numbers in column {} do not tell how long a period is; {}",
                           excerpt(layout.columns[layout.period].name), how_to_set("interval_minutes", "MINUTES")));
  }
  for (size_t i = 0; i < clocks.rows.size(); ++i) {
    RowClock& row = clocks.rows[i];
    if (!row.period) continue;
    row.period_seconds = given ? *given : lengths.at(row.start.clock);
    const Time count = days.at(row.start.clock).seconds / row.period_seconds;
    if (*row.period < 1 || *row.period > count) {
      table.fail(layout.rows[i], fmt::format("a period's number must be from 1 to {} on this day in {}, not {}", count,
                                             clocks.zone.name(), *row.period));
    }
  }
}

}  // namespace hpp::files
