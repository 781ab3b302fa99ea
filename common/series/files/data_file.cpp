#include "series/files/data_file.h"

#include <fmt/format.h>

#include <map>
#include <set>
#include <utility>

#include "series/files/formats/formats.h"
#include "series/files/formats/text.h"
#include "series/files/track.h"
#include "support/error.h"
#include "support/files.h"

namespace hpp::files {
namespace {

void remove_repeats(std::vector<std::string>& texts) {
  std::set<std::string> seen;
  std::erase_if(texts, [&](const std::string& text) { return !seen.insert(text).second; });
}

std::vector<Table> chosen_tables(std::string_view bytes, const std::string& name, const FileOptions& options) {
  std::vector<Table> tables = tables_in(bytes, name);
  if (options.sheet.empty()) return tables;
  std::erase_if(tables, [&](const Table& table) { return squash(table.sheet()) != squash(options.sheet); });
  if (tables.empty()) throw InputError(fmt::format("{}: there is no sheet {}", name, excerpt(options.sheet)));
  return tables;
}

Tracks tracks_in(const std::vector<Table>& tables, const std::string& name, const FileOptions& options) {
  Tracks found;
  size_t timed = 0;
  for (const Table& table : tables) {
    if (add_tracks(table, options, found)) {
      ++timed;
    } else if (table.rows() > 0) {
      found.warnings.push_back(table.name() + " was not read, as it has no column of times");
    }
  }
  if (timed > 0) return found;
  throw InputError(
      fmt::format("{}: there is no header with rows of dates below it{}; write times like "
                  "2024-03-31T01:00+01:00, in a column named \"time\"",
                  name, options.time_column.empty() ? "" : " in column " + excerpt(options.time_column)));
}

[[noreturn]] void fail_without_series(const std::string& name, std::vector<std::string> unread) {
  remove_repeats(unread);
  throw InputError(fmt::format("{}: no column holds values of a known series{}. To name one, {}", name,
                               unread.empty() ? "" : "; the columns are " + quoted_list(unread),
                               how_to_set("columns", "{ day_ahead_price = \"HEADING\" }")));
}

// The tracks share their key and their issue time.
FileSeries join_parts(const std::vector<const Track*>& tracks, const std::string& name, Duplicates duplicates) {
  FileSeries joined{.key = tracks.front()->meaning.key(), .issued = tracks.front()->issued};
  std::map<std::string, std::vector<const Track*>> parts;
  for (const Track* track : tracks) {
    check_range(*track);
    parts[track->meaning.part].push_back(track);
    joined.columns.push_back(track->column);
  }
  remove_repeats(joined.columns);
  for (bool first = true; const auto& [part, overlapping] : parts) {
    const TimeSeries values = merge_tracks(overlapping, duplicates);
    joined.values = std::exchange(first, false) ? values : sum_of(joined.values, values);
  }
  if (parts.size() > 1) check_range(as_track(joined.values, joined.key.series, name, list_of(joined.columns)));
  return joined;
}

}  // namespace

DataFile parse_data_file(std::string_view bytes, const std::string& name, const FileOptions& options) {
  const std::vector<Table> tables = chosen_tables(bytes, name, options);
  Tracks found = tracks_in(tables, name, options);
  remove_repeats(found.unread);
  choose_tracks(found, name, options);
  convert_units(found, name, options);

  DataFile file{name};
  std::map<std::pair<SeriesKey, std::optional<Time>>, std::vector<const Track*>> alike;
  for (const Track& track : found.tracks) alike[{track.meaning.key(), track.issued}].push_back(&track);
  for (const auto& [place, tracks] : alike) {
    FileSeries joined = join_parts(tracks, name, options.duplicates);
    joined.filled_seconds = fill_gaps(joined.values, joined.key.series, Time{options.fill_gaps_minutes} * kMinute);
    if (!joined.values.empty()) file.series.push_back(std::move(joined));
  }
  if (file.series.empty()) fail_without_series(name, found.unread);
  std::set<std::string> read;
  for (const Track& track : found.tracks) {
    if (!track.area.empty()) file.area = track.area;
    read.insert(track.column);
  }
  std::erase_if(found.unread, [&](const std::string& column) { return read.contains(column); });
  file.unread = std::move(found.unread);
  file.warnings = std::move(found.warnings);
  remove_repeats(file.unread);
  remove_repeats(file.warnings);
  file.synthetic = tables.front().rows() > 0 && tables.front().cell(0, 0).starts_with(kSyntheticMark);
  return file;
}

DataFile read_data_file(const std::filesystem::path& path, const FileOptions& options) {
  return parse_data_file(read_file(path, kMostFileBytes), path.string(), options);
}

}  // namespace hpp::files
