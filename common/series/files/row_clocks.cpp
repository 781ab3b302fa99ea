#include "series/files/row_clocks.h"

#include <fmt/format.h>

#include <algorithm>

#include "series/files/formats/text.h"
#include "support/error.h"

namespace hpp::files {
namespace {

StampRange stamps_in(const Table& table, int row, int column) {
  const std::optional<StampRange> range = parse_stamps(table.cell(row, column));
  if (!range) table.fail(row, excerpt(table.cell(row, column)) + " is no time; write it like 2024-03-31T01:00+01:00");
  return *range;
}

// A row's date, time of day and end, from however many columns.
StampRange stamps_of(const Table& table, int row, const Layout& layout) {
  StampRange range = stamps_in(table, row, layout.start);
  if (!range.start.date) table.fail(row, excerpt(table.cell(row, layout.start)) + " has no date");
  if (layout.clock >= 0) {
    const StampRange clock = stamps_in(table, row, layout.clock);
    range.start.seconds = clock.start.seconds;
    range.end = clock.end;
  }
  if (!table.cell(row, layout.end).empty()) range.end = stamps_in(table, row, layout.end).start;
  return range;
}

bool publisher_puts_day_first(const Layout& layout, std::string_view first_time) {
  const bool range_as_entsoe = contains(first_time, " - ") && !layout.columns[layout.start].role.stated_zone.empty();
  return range_as_entsoe || contains(layout.context, "elspotprices") ||
         std::ranges::any_of(layout.columns, [](const Column& column) { return column.role.usually_day_first; });
}

DateOrder date_order_of(const Table& table, const Layout& layout, const FileOptions& options) {
  if (options.date_order) return *options.date_order;
  int doubtful_row = -1;
  for (const int row : layout.rows) {
    const WrittenDate date = *stamps_of(table, row, layout).start.date;
    if (date.order) continue;
    if (date.first > 12) return DateOrder::day_first;
    if (date.second > 12) return DateOrder::month_first;
    if (date.first != date.second && doubtful_row < 0) doubtful_row = row;
  }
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
  std::string_view usual = contains(layout.context, "elspotprices") ? "Europe/Oslo" : "";
  if (contains(layout.context, "startdate|enddate|") && contains(layout.context, "resolutions|"))
    usual = "Europe/Berlin";
  for (const int column : {layout.start, layout.clock, layout.period}) {
    if (column >= 0 && usual.empty()) usual = layout.columns[column].role.usual_zone;
  }
  for (const std::string_view name : {in_cells, std::string_view(stated), std::string_view(options.timezone), usual}) {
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

}  // namespace

TableClocks read_clocks(const Table& table, const Layout& layout, const FileOptions& options,
                        std::vector<std::string>& warnings) {
  const DateOrder order = date_order_of(table, layout, options);
  TableClocks clocks{.date_order = order};
  std::string_view zone_in_cells;
  for (const int row : layout.rows) {
    const StampRange range = stamps_of(table, row, layout);
    const auto written = [&](const Stamp& stamp) {
      const std::optional<Day> day = stamp.date.value_or(*range.start.date).day(order);
      if (!day) table.fail(row, "there is no such date as in " + excerpt(table.cell(row, layout.start)));
      return WrittenTime{day->midnight() + stamp.seconds.value_or(0), stamp.offset, stamp.summer};
    };
    RowClock& clock = clocks.rows.emplace_back(RowClock{written(range.start)});
    if (range.end) {
      clock.end = written(*range.end);
      clock.end_lacks_date = !range.end->date;
    }
    clock.whole_day = !range.start.seconds && layout.period < 0;
    if (layout.period >= 0) {
      clock.period = parse_count(table.cell(row, layout.period)).value_or(0);
      if (clock.period < 1 || clock.period > 100) table.fail(row, "a period's number must be from 1 to 100");
    }
    if (layout.clock >= 0 && range.start.seconds == kClockDay && !options.times_mark_ends) {
      table.fail(row,
                 "an interval cannot start at hour 24; if hours are counted from 1, " + how_to_set("times", "\"end\""));
    }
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
  return clocks;
}

std::optional<Time> issue_time(const Table& table, const Layout& layout, const TableClocks& clocks, int row) {
  const int column = layout.find(Role::issue);
  if (column < 0 || table.cell(row, column).empty()) return std::nullopt;
  const Stamp stamp = stamps_in(table, row, column).start;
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
