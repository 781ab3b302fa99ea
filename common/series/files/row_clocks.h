#pragma once

#include <optional>
#include <vector>

#include "series/files/formats/stamp.h"
#include "series/files/layout.h"
#include "support/calendar.h"

namespace hpp::files {

// A time as a row writes it, with its date read but not yet placed in a zone.
struct WrittenTime {
  ClockTime clock = 0;
  std::optional<int> offset;
  std::optional<bool> summer;
};

struct RowClock {
  WrittenTime start;
  std::optional<WrittenTime> end;
  bool end_lacks_date = false;  // the end had no date, and was given the start's
  bool whole_day = false;       // a date alone
  std::optional<int> period;    // counted from 1, at `start`
  Time period_seconds = 0;
};

struct TableClocks {
  std::vector<RowClock> rows;  // as in Layout::rows
  TimeZone zone{"UTC"};
  bool needs_zone = false;  // some time has no offset
  bool marks_ends = false;
  std::optional<Time> spacing;  // the finest between any rows, for an issue of a forecast that has one row
  DateOrder date_order = DateOrder::day_first;
};

// Settles for the whole table whether day or month comes first and which zone holds, or throws InputError.
TableClocks read_clocks(const Table& table, const Layout& layout, const FileOptions& options,
                        std::vector<std::string>& warnings);

// Settles whether the whole numbers beside the dates count a day's intervals or are hours on the clock, and how long
// the intervals are. Throws InputError.
void number_periods(const Table& table, const Layout& layout, const FileOptions& options, TableClocks& clocks);

// When the forecast in a row was issued, if the row says. Throws InputError.
std::optional<Time> issue_time(const Table& table, const Layout& layout, const TableClocks& clocks, int row);

// The intervals of the rows that make one series, given by their places in Layout::rows and in the file's order. None
// for a row in the hour that spring skips. Throws InputError.
std::vector<std::optional<Span>> intervals_of(const Table& table, const Layout& layout, const TableClocks& clocks,
                                              const std::vector<int>& places, const FileOptions& options);

// The lengths in seconds of intervals that are known by their starts alone, which must be at least two, distinct and in
// order. The resolution may change, and a row before a gap keeps the resolution of the rows around it. Blocks of four
// hours and whole days follow the clock of `zone`.
std::vector<Time> lengths_from_starts(const std::vector<Time>& starts, const TimeZone& zone);

// Some files put an hour's value in one of its shorter rows, and leave the others empty. Where that goes on for two
// hours or more, or through all the values, this makes their intervals whole hours. `valued` and `empty` are a column's
// rows. Returns whether it changed any.
bool widen_to_hours(std::vector<Span>& valued, std::vector<Span> empty, bool marks_ends);

}  // namespace hpp::files
