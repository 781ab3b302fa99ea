#pragma once

#include <optional>
#include <string>
#include <vector>

#include "series/files/file_options.h"
#include "series/files/formats/table.h"
#include "series/files/publishers.h"

namespace hpp::files {

struct Column {
  std::string name;
  Heading heading;
  ColumnRole role;
};

// Where things stand in a table, below any titles and above any totals. A column that it lacks is -1.
struct Layout {
  std::vector<Column> columns;
  std::string context;    // for meaning_of()
  std::vector<int> rows;  // the rows that hold data
  int stray_row = -1;     // the first before or after the data that has a number but no time
  int start = -1;         // has the date, and perhaps more
  int clock = -1;         // has the time of day, if `start` has not
  int period = -1;        // has the period's number, if there is no time of day
  int end = -1;

  int find(Role role) const;
};

// Nothing if no row has a date. Throws InputError for a row that is out of shape.
std::optional<Layout> find_layout(const Table& table, const FileOptions& options);

}  // namespace hpp::files
