#include "series/files/column_meanings.h"

#include <fmt/format.h>

#include "series/files/formats/text.h"
#include "support/error.h"

namespace hpp::files {
namespace {

// Without the folders, the archive or the sheet.
std::string own_name(const Table& table) {
  const std::string path =
      table.name().substr(0, table.sheet().empty() ? std::string::npos : table.name().rfind(", sheet \""));
  return squash(path.substr(path.rfind('/') + 1));
}

std::optional<Meaning> forecast_part_in(const Table& table, const Column& column) {
  try {
    const std::optional<SeriesKey> key = forecast_part_of(column.name);
    return key ? std::optional(Meaning::of(*key)) : std::nullopt;
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: column {}", table.name(), error.what()));
  }
}

bool is_speed(Series series) { return info(series).unit == Unit::m_per_s; }

// A named column keeps its publisher's unit and habits.
Meaning named_meaning(const SeriesKey& key, const std::optional<Meaning>& usual) {
  Meaning meaning = Meaning::of(key);
  if (!usual) return meaning;
  meaning.habit = usual->habit;
  meaning.usual_unit = usual->usual_unit;
  if (usual->habit == Habit::energy_as_mw) meaning.caution = usual->caution;
  return meaning;
}

std::vector<Meaning> named_meanings(const Column& column, const RowGroup& group, const std::optional<Meaning>& usual,
                                    const FileOptions& options) {
  std::vector<Meaning> meanings;
  for (auto at = options.columns.begin(); at != options.columns.end(); ++at) {
    const auto& [key, name] = *at;
    const std::string wanted = squash(name);
    if (wanted != squash(column.name) && wanted != squash(column.name + group.shown_labels)) continue;
    if (is_speed(key.series) && at != options.columns.lower_bound(key)) continue;  // it is read with the first
    meanings.push_back(named_meaning(key, usual));
    if (options.columns.count(key) > 1 && !is_speed(key.series)) meanings.back().part = wanted;
  }
  return meanings;
}

bool has_negative_cell(const Table& table, const Layout& layout, int column) {
  return std::ranges::any_of(layout.rows, [&](int row) {
    return table.cell(row, column).starts_with('-') && !marks_missing(table.cell(row, column));
  });
}

}  // namespace

int ColumnMeanings::column_of(Series series) const {
  const auto found = std::ranges::find_if(by_heading, [&](const auto& one) { return one && one->series == series; });
  return found == by_heading.end() ? -1 : static_cast<int>(found - by_heading.begin());
}

ColumnMeanings meanings_in(const Table& table, const Layout& layout, const RowGroup& group,
                           const FileOptions& options) {
  const std::string file_name = own_name(table);
  ColumnMeanings found;
  for (const Column& column : layout.columns) {
    std::optional<Meaning>& meaning = found.by_heading.emplace_back();
    if (column.role.role != Role::none) continue;
    if (options.columns.empty()) meaning = forecast_part_in(table, column);
    if (!meaning) meaning = meaning_of(column.heading, {group.squashed_labels, layout.context, file_name});
  }
  // A clean file may carry a weather service's columns along, and names the series that it means.
  const bool clean = std::ranges::any_of(found.by_heading, [](const auto& one) { return one && one->rank == 0; });
  for (size_t place = 0; place < layout.columns.size(); ++place) {
    const std::optional<Meaning>& usual = found.by_heading[place];
    std::vector<Meaning>& wanted =
        found.wanted.emplace_back(named_meanings(layout.columns[place], group, usual, options));
    if (!options.columns.empty() || !usual || usual->on_request) continue;
    if (!clean || usual->rank == 0 || info(usual->series).unit < Unit::m_per_s) wanted.push_back(*usual);
  }
  return found;
}

int second_component(const Table& table, const Layout& layout, int column, const Meaning& meaning,
                     const FileOptions& options) {
  if (!is_speed(meaning.series)) return -1;
  const Column& first = layout.columns[column];
  const std::optional<std::string> other = other_component(first.heading.key);
  if (options.columns.count(meaning.key()) > 1) {
    const std::string& name = std::next(options.columns.lower_bound(meaning.key()))->second;
    if (const int second = layout.find(name); second >= 0 && second != column) return second;
    throw InputError(
        fmt::format("{}: there is no second column {} for {}", table.name(), excerpt(name), info(meaning.series).name));
  }
  if (!other) return -1;
  const auto second = std::ranges::find(layout.columns, *other, [](const Column& one) { return one.heading.key; });
  if (second != layout.columns.end()) return static_cast<int>(second - layout.columns.begin());
  if (meaning.habit != Habit::component && !has_negative_cell(table, layout, column)) return -1;
  throw InputError(
      fmt::format("{}: column {} is one component of the wind, and a speed needs the other at the same "
                  "height; download {} with it",
                  table.name(), excerpt(first.name), excerpt(*other)));
}

}  // namespace hpp::files
