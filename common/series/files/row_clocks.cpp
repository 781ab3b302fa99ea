#include "series/files/row_clocks.h"

#include <fmt/format.h>

#include <algorithm>

#include "series/files/formats/text.h"
#include "series/files/publishers.h"
#include "series/files/row_stamps.h"
#include "support/error.h"

namespace hpp::files {
namespace {

constexpr Time kMostJitter = 20;  // seconds

bool publisher_puts_day_first(const Layout& layout, std::string_view first_time) {
  const bool range_as_entsoe = contains(first_time, " - ") && !layout.columns[layout.start].role.stated_zone.empty();
  return range_as_entsoe || contains(layout.context, "elspotprices") ||
         std::ranges::any_of(layout.columns, [](const Column& column) { return column.role.usually_day_first; });
}

DateOrder date_order_of(const Table& table, const Layout& layout, const FileOptions& options) {
  if (options.date_order) return *options.date_order;
  int doubtful_row = -1;
  for (const int row : layout.rows) {
    const WrittenDate date = stamps_in(table, row, layout.start, layout).start.date.value_or(WrittenDate());
    if (date.order) continue;
    if (date.first > 12) return DateOrder::day_first;
    if (date.second > 12) return DateOrder::month_first;
    if (date.first != date.second && doubtful_row < 0) doubtful_row = row;
  }
  // TenneT's English files have the month first.
  if (doubtful_row >= 0 && contains(layout.context, "|periodfrom|") &&
      contains(table.cell(doubtful_row, layout.start), "/"))
    return DateOrder::month_first;
  if (doubtful_row < 0 || publisher_puts_day_first(layout, table.cell(doubtful_row, layout.start)))
    return DateOrder::day_first;
  table.fail(doubtful_row,
             fmt::format("does {} have the day or the month first? If the day, {}",
                         excerpt(table.cell(doubtful_row, layout.start)), how_to_set("date_order", "\"day_first\"")));
}

TimeZone zone_of(const Table& table, const Layout& layout, std::string_view in_cells, const FileOptions& options,
                 std::vector<std::string>& warnings) {
  std::string stated = layout.columns[layout.start].role.stated_zone;
  if (stated.empty() && layout.clock >= 0) stated = layout.columns[layout.clock].role.stated_zone;
  std::string_view usual = usual_zone_of(layout.context);
  for (const int column : {layout.start, layout.clock, layout.period, layout.find(Role::product)}) {
    if (column >= 0 && usual.empty()) usual = layout.columns[column].role.usual_zone;
  }
  // A note's "CET" may mean a fixed offset, so only a note that gives the offset counts for more than the setting.
  const std::string& noted = layout.notes.zone;
  if (stated.empty() && in_cells.empty() && noted.starts_with("UTC")) {
    stated = noted;
    if (!options.timezone.empty() && options.timezone != noted)
      warnings.push_back(fmt::format("{}: its times were read in {}, as it states, and not in {}", table.name(), noted,
                                     options.timezone));
  }
  for (const std::string_view name :
       std::initializer_list<std::string_view>{in_cells, stated, options.timezone, noted, usual}) {
    try {
      if (!name.empty()) return TimeZone(std::string(name));
    } catch (const InputError& error) {
      throw InputError(table.name() + ": " + error.what());
    }
  }
  const std::string advice = how_to_set("timezone", "\"Europe/Amsterdam\" or \"UTC\"");
  if (options.assumed_timezone.empty()) table.fail(layout.rows.front(), "the times do not say their zone; " + advice);
  warnings.push_back(fmt::format("{}: the times do not say their zone and were read in {}; to be sure, {}",
                                 table.name(), options.assumed_timezone, advice));
  return TimeZone(options.assumed_timezone);
}

// Between the distinct times of all rows, in order of time.
std::vector<Time> spacings_of(const std::vector<RowClock>& rows) {
  std::vector<Time> times(rows.size());
  std::ranges::transform(rows, times.begin(),
                         [](const RowClock& row) { return row.start.clock - row.start.offset.value_or(0); });
  std::ranges::sort(times);
  std::vector<Time> spacings;
  for (size_t i = 1; i < times.size(); ++i) {
    if (times[i] > times[i - 1]) spacings.push_back(times[i] - times[i - 1]);
  }
  return spacings;
}

ClockTime nearest_minute(ClockTime clock) { return (clock + kMinute / 2) / kMinute * kMinute; }
bool is_near_minute(ClockTime clock) { return std::abs(clock - nearest_minute(clock)) <= kMostJitter; }

// Seconds are meant if most rows are less than a minute apart, or if a row with an end is short or off the minute.
bool means_seconds(const std::vector<RowClock>& rows) {
  const std::vector<Time> spacings = spacings_of(rows);
  const auto is_exact = [](const RowClock& row) {
    return row.end && (!is_near_minute(row.start.clock) || !is_near_minute(row.end->clock) ||
                       std::abs(row.end->clock - row.start.clock) < Time{4} * kMinute);
  };
  return 2 * std::ranges::count_if(spacings, [](Time spacing) { return spacing < 2 * kMostJitter; }) >
             std::ssize(spacings) ||
         std::ranges::any_of(rows, is_exact);
}

// Loggers stamp a row some seconds early or late.
void remove_jitter(std::vector<RowClock>& rows) {
  if (means_seconds(rows)) return;
  for (RowClock& row : rows) {
    if (is_near_minute(row.start.clock)) row.start.clock = nearest_minute(row.start.clock);
    if (row.end) row.end->clock = nearest_minute(row.end->clock);
  }
}

// Beside a day's date, an end at 00:00 that follows its evening is its midnight.
void move_closing_midnights(std::vector<RowClock>& rows) {
  for (size_t i = 1; i < rows.size(); ++i) {
    const Time back = rows[i - 1].start.clock - rows[i].start.clock;
    if (rows[i].start.clock % kClockDay == 0 && back >= Time{23} * kHour && back <= kClockDay)
      rows[i].start.clock += kClockDay;
  }
}

RowClock clock_of(const StampRange& range, DateOrder order, const Table& table, int row, const Layout& layout) {
  const auto written = [&](const Stamp& stamp) {
    const std::optional<Day> day = stamp.date.value_or(*range.start.date).day(order);
    if (!day) table.fail(row, "there is no such date as in " + excerpt(table.cell(row, layout.start)));
    return WrittenTime{day->midnight() + stamp.seconds.value_or(0), stamp.offset, stamp.summer};
  };
  if (layout.clock >= 0 && range.start.seconds == kClockDay && !layout.marks_ends)
    table.fail(row,
               "an interval cannot start at hour 24; if hours are counted from 1, " + how_to_set("times", "\"end\""));
  RowClock clock{written(range.start)};
  if (range.end) {
    clock.end = written(*range.end);
    clock.end_lacks_date = !range.end->date;
  }
  return clock;
}

}  // namespace

TableClocks read_clocks(const Table& table, const Layout& layout, const FileOptions& options,
                        std::vector<std::string>& warnings) {
  TableClocks clocks{.marks_ends = layout.marks_ends, .date_order = date_order_of(table, layout, options)};
  const RowStamps stamps(table, layout, options);
  std::string_view zone_in_cells;
  for (const int row : layout.rows) {
    const StampRange range = stamps.range(row);
    RowClock& clock = clocks.rows.emplace_back(clock_of(range, clocks.date_order, table, row, layout));
    clock.period = stamps.number(row, range);
    clock.whole_day = !range.start.seconds && !clock.period;
    if (!range.start.zone.empty() && !range.start.offset) {
      if (!zone_in_cells.empty() && zone_in_cells != range.start.zone)
        table.fail(row, "the times change their zone here");
      zone_in_cells = range.start.zone;
    }
    clocks.needs_zone |= !range.start.offset;
  }
  if (clocks.needs_zone) {
    clocks.zone = zone_of(table, layout, zone_in_cells, options, warnings);
  } else if (const std::string& name = options.timezone.empty() ? options.assumed_timezone : options.timezone;
             !name.empty()) {
    clocks.zone = TimeZone(name);  // for the length of a last day
  }
  if (layout.clock >= 0 && layout.marks_ends && !clocks.rows.front().period) move_closing_midnights(clocks.rows);
  // A date alone is a whole day, whatever its heading.
  if (!options.times_mark_ends && std::ranges::all_of(clocks.rows, &RowClock::whole_day)) clocks.marks_ends = false;
  number_periods(table, layout, options, clocks);
  remove_jitter(clocks.rows);
  if (layout.find(Role::issue) < 0) return clocks;
  if (const std::vector<Time> spacings = spacings_of(clocks.rows); !spacings.empty())
    clocks.spacing = std::ranges::min(spacings);
  return clocks;
}

std::optional<Time> issue_time(const Table& table, const Layout& layout, const TableClocks& clocks, int row) {
  const int column = layout.find(Role::issue);
  if (column < 0 || table.cell(row, column).empty()) return std::nullopt;
  const Stamp stamp = stamps_in(table, row, column, layout).start;
  const std::optional<Day> day = stamp.date ? stamp.date->day(clocks.date_order) : std::nullopt;
  const std::string zone = stamp.zone.empty() ? layout.columns[column].role.stated_zone : std::string(stamp.zone);
  if (!day || !stamp.seconds || !(stamp.offset || !zone.empty() || clocks.needs_zone)) {
    table.fail(row, fmt::format("the issue time {} needs a date, a time and an offset, as in 2024-03-30T06:00Z",
                                excerpt(table.cell(row, column))));
  }
  const ClockTime clock = day->midnight() + *stamp.seconds;
  if (stamp.offset) return clock - *stamp.offset;
  // Of autumn's two readings, the later can never show a forecast too early.
  return (zone.empty() ? clocks.zone : TimeZone(zone)).moments(clock).last;
}

}  // namespace hpp::files
