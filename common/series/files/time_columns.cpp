#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "series/files/formats/text.h"
#include "series/files/layout.h"

namespace hpp::files {
namespace {

constexpr Time kWidestOffset = Time{14} * kHour;

// A column that has a date in the row at hand.
struct DatedColumn {
  int place = 0;
  bool is_end = false;
  TimeKind kind = TimeKind::unnamed;
  bool has_clock = false;
  std::string zone;  // any text that differs between clocks; empty if nothing tells
  bool absolute = false;
  ClockTime clock = 0;  // in UTC if it is absolute

  auto standing() const {
    return std::tuple(kind != TimeKind::made, !is_end, kind, has_clock, absolute, zone != "local");
  }
};

DatedColumn dated_column(const Stamp& stamp, int place, const Layout& layout) {
  const Column& column = layout.columns[place];
  const std::string key = squash(column.name);
  DatedColumn dated{place, column.role.role == Role::end, column.role.kind, stamp.seconds.has_value()};
  // Energinet stamps each forecast with the time of its last change.
  if (key.starts_with("timestamp") && contains(layout.context, "timestampdk|")) dated.kind = TimeKind::made;
  dated.zone =
      contains(key, "local") ? "local" : column.role.stated_zone + std::string(column.role.usual_zone) += stamp.zone;
  dated.absolute = stamp.offset || dated.zone == "UTC";
  const Day day =
      stamp.date->day(DateOrder::day_first).value_or(stamp.date->day(DateOrder::month_first).value_or(Day()));
  dated.clock = day.midnight() + stamp.seconds.value_or(0) - stamp.offset.value_or(0);
  return dated;
}

std::vector<DatedColumn> dated_columns(const Table& table, int row, const FileOptions& options, const Layout& layout) {
  std::vector<DatedColumn> found;
  for (int place = 0; place < std::min<int>(table.width(row), std::ssize(layout.columns)); ++place) {
    const Role role = layout.columns[place].role.role;
    if (role == Role::issue || !layout.has_date(table, row, place)) continue;
    const bool chosen =
        !options.time_column.empty() && squash(layout.columns[place].name) == squash(options.time_column);
    if (!options.time_column.empty() && !chosen) continue;
    if (layout.serial_dates && !chosen && role != Role::start && role != Role::end) continue;
    const Stamp stamp = layout.stamps(table, row, place)->start;
    const bool mere_number = role == Role::none && is_digit(table.cell(row, place)[0]) &&
                             !stamp.date->day(DateOrder::day_first) && !stamp.date->day(DateOrder::month_first);
    if (!mere_number || found.empty()) found.push_back(dated_column(stamp, place, layout));
  }
  return found;
}

// Whether both may be one moment, written on two clocks or with and without the time of day.
bool may_coincide(const DatedColumn& one, const DatedColumn& other) {
  const bool one_clock = one.absolute == other.absolute && (one.absolute || one.zone == other.zone);
  const Time slack = one_clock ? 0 : kWidestOffset;
  const auto latest = [](const DatedColumn& dated) { return dated.clock + (dated.has_clock ? 0 : kClockDay - 1); };
  return one.clock <= latest(other) + slack && other.clock <= latest(one) + slack;
}

// Takes the time of delivery before any other, and one in UTC before one in local time.
int choose_start(const Table& table, int row, const std::vector<DatedColumn>& dated, Layout& layout) {
  const DatedColumn* best = &*std::ranges::max_element(dated, {}, &DatedColumn::standing);
  for (const DatedColumn& rival : dated) {
    if (&rival == best || rival.kind == TimeKind::made || rival.is_end != best->is_end) continue;
    if (best->absolute && !layout.columns[rival.place].role.usual_zone.empty()) continue;  // a publisher's local twin
    if (may_coincide(*best, rival)) {
      const bool fuller = rival.has_clock && rival.kind >= TimeKind::plain &&
                          (!best->has_clock || (rival.absolute && !best->absolute && rival.kind == best->kind));
      if (fuller) best = &rival;
      continue;
    }
    const bool ends_it = row + 1 < table.rows() && table.cell(row, rival.place) == table.cell(row + 1, best->place);
    if (ends_it || (best->kind == TimeKind::delivery && rival.kind != best->kind)) continue;
    const std::string name = excerpt(layout.columns[best->place].name);
    const std::string both =
        fmt::format("columns {} and {} hold different times", name, excerpt(layout.columns[rival.place].name));
    const std::string advice = "for the time of delivery, " + how_to_set("time_column", "\"HEADING\"");
    const bool moves = row + 1 < table.rows() && table.cell(row, rival.place) != table.cell(row + 1, rival.place);
    if (rival.kind == best->kind || (moves && rival.clock > best->clock))
      table.fail(row, fmt::format("{}; {}", both, advice));
    layout.warnings.push_back(fmt::format("{}: {}, and {} was taken; {}", table.name(), both, name, advice));
  }
  return best->place;
}

void find_other_times(const Table& table, int row, Layout& layout) {
  const ColumnRole& start = layout.columns[layout.start].role;
  const bool needs_clock = !layout.stamps(table, row, layout.start)->start.seconds;
  for (int place = static_cast<int>(layout.columns.size()) - 1; place >= 0; --place) {
    const ColumnRole& role = layout.columns[place].role;
    const std::string_view cell = table.cell(row, place);
    if (place == layout.start) continue;
    if (role.may_number && parse_whole(cell)) {
      if (needs_clock) layout.period = place;
      continue;
    }
    if (!layout.stamps(table, row, place) && !is_whole_hour(cell)) continue;
    const bool unnamed = role.role == Role::period || (role.role == Role::none && role.kind != TimeKind::made);
    const bool clock_alone =
        !layout.has_date(table, row, place) && (role.role == Role::start || (unnamed && contains(cell, ":")));
    if (needs_clock && clock_alone) layout.clock = place;
    if (role.role == Role::end && (role.stated_zone.empty() || role.stated_zone == start.stated_zone))
      layout.end = place;
  }
  if (layout.clock >= 0) layout.period = -1;
  const bool end_is_the_clock = needs_clock && layout.clock < 0 && layout.period < 0 && layout.end >= 0 &&
                                !layout.has_date(table, row, layout.end);
  if (end_is_the_clock) layout.clock = std::exchange(layout.end, -1);
}

}  // namespace

bool find_time_columns(const Table& table, int row, const FileOptions& options, Layout& layout) {
  const std::vector<DatedColumn> dated = dated_columns(table, row, options, layout);
  if (dated.empty()) return false;
  layout.start = choose_start(table, row, dated, layout);
  find_other_times(table, row, layout);
  const bool headed_as_end = layout.columns[layout.clock >= 0 ? layout.clock : layout.start].role.role == Role::end;
  if (layout.columns[layout.start].role.role == Role::end) layout.end = -1;
  layout.marks_ends = options.times_mark_ends.value_or(headed_as_end);
  return true;
}

}  // namespace hpp::files
