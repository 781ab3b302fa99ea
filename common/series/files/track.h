#pragma once

#include <string>
#include <vector>

#include "series/files/file_options.h"
#include "series/files/publishers.h"
#include "series/files/table.h"
#include "support/calendar.h"

namespace hpp::files {

struct Reading {
  Span interval;
  double value = 0;
  int line = 0;  // 0 if it is no longer known
};

// One column's values, for one area and one set of labels, in the file's own order and unit.
struct Track {
  std::string table;
  std::string column;  // with the labels
  Meaning meaning;
  WrittenUnit unit;
  std::string area;
  std::optional<int> auction;
  std::vector<Reading> readings;
};

struct Tracks {
  std::vector<Track> tracks;
  std::vector<std::string> unread;  // columns, with their labels
  std::vector<std::string> warnings;
};

// Adds the table's columns that mean a series. False if it is no table of times at all. Throws InputError.
bool add_tracks(const Table& table, const FileOptions& options, Tracks& found);

}  // namespace hpp::files
