#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>

#include "series/files/formats/stamp.h"
#include "series/series_key.h"
#include "settings/setting.h"

namespace hpp::files {

enum class Duplicates : std::uint8_t { refuse, first, last };  // which of two different values for one time counts
enum class WindPart : std::uint8_t { both, onshore, offshore };

// What a file does not say about itself. The members are named as the case file's keys.
struct FileOptions {
  std::string area;
  std::optional<int> auction;
  std::string sheet;
  std::string timezone;          // of times that have no offset, unless the header names one
  std::string assumed_timezone;  // the last resort, with a warning
  std::string time_column;
  std::optional<bool> times_mark_ends;  // unless set, the headings tell
  std::optional<int> interval_minutes;
  std::optional<DateOrder> date_order;
  std::optional<char> decimal;
  std::multimap<SeriesKey, std::string> columns;  // if any are named, no others are read; a series' are added up
  std::map<Series, double> scale;                 // takes the place of any conversion of units, but not of a capacity
  std::optional<double> wind_capacity_mw;
  std::optional<double> solar_capacity_mw;
  WindPart wind = WindPart::both;
  Duplicates duplicates = Duplicates::refuse;
  int fill_gaps_minutes = 0;
  std::multimap<std::string, std::string> where;  // by heading, the labels of the rows that are read
  std::string sum_over;                           // the heading of the labels whose rows are added up
  std::string part;                               // files with different parts of a series are added up
  std::map<Series, double> procured_mw;           // constant values for series such as afrr_up_procured_mw
};

// Advice for a message: how to set an option, in a case file and for `convert`.
std::string how_to_set(std::string_view key, std::string_view example);

// The keys of a table in data.files, but for `path`. Those that are given take the place of what `options` has.
FileOptions read_file_options(const Setting& table, FileOptions options);
// The same for the keys that [data] may set for all files.
FileOptions read_shared_options(const Setting& table, FileOptions options);

}  // namespace hpp::files
