#pragma once

#include <optional>
#include <string>
#include <vector>

#include "series/files/file_options.h"
#include "series/files/formats/table.h"
#include "series/files/heading.h"
#include "series/files/roles.h"

namespace hpp::files {

struct Column {
  std::string name;
  Heading heading;
  ColumnRole role;
};

// What the lines above and below a table say of all of it.
struct Notes {
  std::string zone;
  std::optional<WrittenUnit> unit;
  std::optional<double> capacity_mw;
};

// Where things stand in a table, below any titles and above any totals. A column that it lacks is -1.
struct Layout {
  std::vector<Column> columns;
  std::string context;    // for meaning_of()
  std::vector<int> rows;  // the rows that hold data
  int start = -1;         // has the date, and perhaps more
  int clock = -1;         // has the time of day, if `start` has not
  int period = -1;        // has the period's number, if there is no time of day
  int end = -1;
  bool marks_ends = false;    // `start` and `clock` give the ends of intervals
  bool serial_dates = false;  // times may be a spreadsheet's counts of days
  Notes notes;
  std::vector<std::string> warnings;

  int find(Role role) const;
  int find(std::string_view heading) const;
  std::optional<StampRange> stamps(const Table& table, int row, int column) const;
  bool has_date(const Table& table, int row, int column) const;
};

// Nothing if no row has a date. Throws InputError for a row that is out of shape.
std::optional<Layout> find_layout(const Table& table, const FileOptions& options);

// The whole message for a table in which find_layout() finds nothing.
std::string why_no_layout(const Table& table, const FileOptions& options);

// Chooses the columns of times by one row. False if it has no date. Throws InputError if the choice is in doubt.
bool find_time_columns(const Table& table, int row, const FileOptions& options, Layout& layout);

// Takes units, a time zone and a capacity from the rows that are neither header nor data.
void read_notes(const Table& table, const std::vector<int>& rows, Layout& layout);

}  // namespace hpp::files
