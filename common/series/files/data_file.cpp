#include "series/files/data_file.h"

#include <fmt/format.h>

#include <map>
#include <set>
#include <utility>

#include "series/files/activations.h"
#include "series/files/formats/formats.h"
#include "series/files/formats/text.h"
#include "series/files/layout.h"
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

Tracks tracks_in(const std::vector<Table>& tables, const FileOptions& options) {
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
  throw InputError(why_no_layout(*std::ranges::max_element(tables, {}, &Table::rows), options));
}

[[noreturn]] void fail_without_series(const std::string& name, Tracks& found) {
  if (!found.tracks.empty())
    throw InputError(fmt::format("{}: the parts of {} have no time in common, so they have no sum", name,
                                 found.tracks.front().meaning.key().name()));
  if (!found.doubts.empty()) throw InputError(fmt::format("{}: {}", name, found.doubts.front()));
  remove_repeats(found.unread);
  throw InputError(fmt::format("{}: no column holds values of a known series{}. To name one, {}", name,
                               found.unread.empty() ? "" : "; the columns are " + quoted_list(found.unread),
                               how_to_set("columns", "{ day_ahead_price = \"HEADING\" }")));
}

// The tracks share their key and their issue time.
FileSeries series_of(const std::vector<const Track*>& tracks, const FileOptions& options,
                     std::vector<std::string>& warnings) {
  const Meaning& first = tracks.front()->meaning;
  FileSeries joined{.key = first.key(), .issued = tracks.front()->issued};
  for (const Track* track : tracks) {
    check_range(*track);
    joined.columns.push_back(track->column);
    if (!track->second_column.empty()) joined.columns.push_back(track->second_column);
    if (options.duplicates != Duplicates::refuse && !track->why_repeated.empty())
      warnings.push_back(
          fmt::format("{}: `duplicates` kept one of the rows for each time. {}", track->table, track->why_repeated));
  }
  remove_repeats(joined.columns);
  joined.values = join_parts(tracks, options.duplicates);
  const bool one_fleet = among("onshore offshore", first.part) && std::ranges::all_of(tracks, [&](const Track* track) {
                           return track->meaning.part == first.part;
                         });
  if (is_additive(first.series)) joined.part = !options.part.empty() ? options.part : one_fleet ? first.part : "";
  joined.filled_seconds = fill_gaps(joined.values, first.series, Time{options.fill_gaps_minutes} * kMinute);
  return joined;
}

// For the schemes that know one imbalance price only.
void add_single_price(const Tracks& found, std::vector<FileSeries>& series) {
  const FileSeries* surplus = plain_series(series, Series::imbalance_surplus_price);
  const FileSeries* shortage = plain_series(series, Series::imbalance_shortage_price);
  const auto has_habit = [](const Track& track) {
    return track.meaning.habit == Habit::one_price && track.meaning.rank > 0;
  };
  if (surplus == nullptr || shortage == nullptr || plain_series(series, Series::imbalance_price) != nullptr ||
      std::ranges::none_of(found.tracks, has_habit))
    return;
  FileSeries single{Series::imbalance_price, {}, {surplus->columns.front(), shortage->columns.front()}};
  for_each_overlap(surplus->values, shortage->values, [&](Span piece, const Reading& one, const Reading& other) {
    if (one.value == other.value) single.values.append(piece, one.value);
  });
  if (!single.values.empty()) series.push_back(std::move(single));
}

void describe_reading(Tracks& found, DataFile& file) {
  std::set<std::string> read;
  for (const Track& track : found.tracks) {
    if (!track.area.empty()) file.area = track.area;
    read.insert({track.column, track.second_column});
  }
  std::erase_if(found.unread, [&](const std::string& column) { return read.contains(column); });
  file.unread = std::move(found.unread);
  file.warnings = std::move(found.warnings);
  for (const std::string& doubt : found.doubts) file.warnings.push_back(file.name + ": " + doubt);
  remove_repeats(file.unread);
  remove_repeats(file.warnings);
}

}  // namespace

DataFile parse_data_file(std::string_view bytes, const std::string& name, const FileOptions& options) {
  const std::vector<Table> tables = chosen_tables(bytes, name, options);
  Tracks found = tracks_in(tables, options);
  remove_repeats(found.unread);
  choose_tracks(found, name, options);
  convert_units(found, name, options);

  DataFile file{name};
  std::map<std::pair<SeriesKey, std::optional<Time>>, std::vector<const Track*>> alike;
  for (const Track& track : found.tracks) alike[{track.meaning.key(), track.issued}].push_back(&track);
  for (const auto& [place, tracks] : alike) {
    FileSeries joined = series_of(tracks, options, found.warnings);
    if (!joined.values.empty()) file.series.push_back(std::move(joined));
  }
  if (file.series.empty()) fail_without_series(name, found);
  add_activations(options, file.series);
  add_single_price(found, file.series);
  std::ranges::stable_sort(file.series, {}, &FileSeries::key);
  describe_reading(found, file);
  file.synthetic = tables.front().rows() > 0 && tables.front().cell(0, 0).starts_with(kSyntheticMark);
  return file;
}

DataFile read_data_file(const std::filesystem::path& path, const FileOptions& options) {
  return parse_data_file(read_file(path, kMostFileBytes), path.string(), options);
}

}  // namespace hpp::files
