#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "series/files/file_options.h"
#include "series/time_series.h"

namespace hpp::files {

struct FileSeries {
  SeriesKey key;
  TimeSeries values;
  std::vector<std::string> columns;  // the columns that it was read from
  Time filled_seconds = 0;
  std::optional<Time> issued;
  std::string part;  // such as "offshore", if another file may hold the rest of the series

  bool is_plain() const { return key.kind == SeriesKey::Kind::point && !issued; }
};

struct DataFile {
  std::string name;
  std::string area;                 // if the file says
  std::vector<FileSeries> series;   // at least one, by key and then by issue
  std::vector<std::string> unread;  // the columns that were not read
  std::vector<std::string> warnings;
  bool synthetic = false;  // its first line says so
};

// A clean file or a publisher's, in any of the formats. Both throw InputError.
DataFile parse_data_file(std::string_view bytes, const std::string& name, const FileOptions& options);
DataFile read_data_file(const std::filesystem::path& path, const FileOptions& options);

// How a synthetic data file starts.
inline constexpr std::string_view kSyntheticMark = "# Synthetic data";

// CSV with a `time` column in UTC, which reads back as the same series. It has an `end` column only if the spacing of
// the times would not tell how long each row holds, or if it has a column `issue_time`.
std::string clean_text(const std::vector<FileSeries>& series);

}  // namespace hpp::files
