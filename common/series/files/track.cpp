#include "series/files/track.h"

#include <fmt/format.h>

#include <map>

#include "series/files/formats/text.h"
#include "series/files/heading.h"
#include "series/files/row_clocks.h"

namespace hpp::files {
namespace {

constexpr size_t kMostGroups = 1000;
constexpr size_t kMostIssues = 200'000;

// The rows that agree in area, auction, currency, issue time and labels.
struct Group {
  std::vector<int> places;  // in Layout::rows
  std::string labels;       // for meaning_of()
  std::string shown_labels;
  std::string area;
  std::optional<int> auction;
  std::string currency;
};

// ENTSO-E's old price files name the area in the heading of an empty last column, and Nord Pool's the currency in a
// title.
Group table_wide(const Table& table, const Layout& layout) {
  Group group;
  const Column& last = layout.columns.back();
  if (last.heading.key.empty() && contains(last.name, "|") &&
      table.width(layout.rows.front()) < layout.columns.size()) {
    group.area = last.heading.area;
  }
  constexpr std::string_view kTitle = "elspotpricesin";
  if (const size_t title = layout.context.find(kTitle); title != std::string::npos) {
    group.currency = layout.context.substr(title + kTitle.size(), 3);
  }
  return group;
}

Group describe_group(const Table& table, const Layout& layout, int row) {
  Group group = table_wide(table, layout);
  for (int column = 0; column < table.width(row); ++column) {
    const std::string_view cell = table.cell(row, column).substr(0, 100);
    const Role role = cell.empty() ? Role::none : layout.columns[column].role.role;
    if (role == Role::area) group.area = area_code(cell);
    if (role == Role::auction) group.auction = parse_count(cell.substr(cell.find_last_not_of("0123456789") + 1));
    if (role == Role::currency && !marks_missing(cell)) group.currency = squash(cell).substr(0, 3);
    if (role != Role::label) continue;
    group.labels += squash(cell) + "|";
    group.shown_labels.append(" ").append(cell);
  }
  return group;
}

std::vector<Group> groups_of(const Table& table, const Layout& layout) {
  std::vector<Group> groups;
  std::map<std::string, size_t> places;
  std::string key;
  const size_t most = layout.find(Role::issue) < 0 ? kMostGroups : kMostIssues;
  for (int place = 0; place < static_cast<int>(layout.rows.size()); ++place) {
    const int row = layout.rows[place];
    key.clear();
    for (int column = 0; column < table.width(row); ++column) {
      if (layout.columns[column].role.role >= Role::area) (key += squash(table.cell(row, column))) += '|';
    }
    const auto [found, added] = places.try_emplace(key, groups.size());
    if (added && groups.size() == most) table.fail(row, fmt::format("more than {} kinds of row", most));
    if (added) groups.push_back(describe_group(table, layout, row));
    groups[found->second].places.push_back(place);
  }
  return groups;
}

class TrackReader {
 public:
  TrackReader(const Table& table, const Layout& layout, const FileOptions& options, Tracks& found)
      : table_(table), layout_(layout), options_(options), found_(found) {}

  void read(const Group& group) {
    intervals_.clear();
    for (int place = 0; place < static_cast<int>(layout_.columns.size()); ++place) {
      const Column& column = layout_.columns[place];
      if (place == layout_.start || place == layout_.clock || place == layout_.end) continue;
      const std::vector<Meaning>& meanings = known_meanings(place, group);
      if (meanings.empty() && column.role.role == Role::none && !column.heading.key.empty()) {
        found_.unread.push_back(column.name + group.shown_labels);
      }
      for (const Meaning& meaning : meanings) {
        Track track{table_.name(),
                    column.name + group.shown_labels,
                    meaning,
                    column.heading.unit,
                    column.heading.area.empty() ? group.area : column.heading.area,
                    group.auction};
        if (!group.currency.empty() && (track.unit.currency.empty() || track.unit.currency == "eur")) {
          track.unit.currency = group.currency;
        }
        track.readings = readings_of(place, group, info(meaning.series).empty_means_none);
        track.issued = issue_of(meaning.series, group);
        found_.tracks.push_back(std::move(track));
      }
    }
  }

 private:
  // A file may have many thousands of issues with the same labels.
  const std::vector<Meaning>& known_meanings(int column, const Group& group) {
    const auto [entry, is_new] = meanings_.try_emplace({column, group.shown_labels});
    if (is_new) entry->second = meanings_of(layout_.columns[column], group);
    return entry->second;
  }

  std::optional<Time> issue_of(Series series, const Group& group) const {
    const SeriesInfo& about = info(series);
    if (!about.name.ends_with("forecast")) return std::nullopt;
    const int row = layout_.rows[group.places.front()];
    const std::optional<Time> issued = issue_time(table_, layout_, *clocks_, row);
    if (issued && about.unit >= Unit::m_per_s)
      table_.fail(row, fmt::format("{} cannot have an issue time; give forecasts of power so, and not of the weather",
                                   about.name));
    return issued;
  }

  std::optional<SeriesKey> part_of(const Column& column) const {
    try {
      return forecast_part_of(column.name);
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: column {}", table_.name(), error.what()));
    }
  }

  std::vector<Meaning> meanings_of(const Column& column, const Group& group) const {
    std::vector<Meaning> meanings;
    for (const auto& [key, name] : options_.columns) {
      const std::string wanted = squash(name);
      if (wanted == squash(column.name) || wanted == squash(column.name + group.shown_labels))
        meanings.push_back(Meaning::of(key));
    }
    if (!options_.columns.empty() || column.role.role != Role::none) return meanings;
    if (const std::optional<SeriesKey> key = part_of(column)) return {Meaning::of(*key)};
    if (const auto meaning = meaning_of(column.heading, group.labels, layout_.context)) meanings.push_back(*meaning);
    return meanings;
  }

  std::optional<char> evident_decimal(int column) {
    const auto [known, added] = decimals_.try_emplace(column);
    for (size_t i = 0; added && !known->second && i < layout_.rows.size(); ++i) {
      known->second = decimal_mark_of(table_.cell(layout_.rows[i], column));
    }
    return known->second;
  }

  // The decimal mark that the column's own numbers show, or else the one that the other columns show.
  std::optional<char> decimal_of(int column) {
    std::optional<char> decimal = options_.decimal ? options_.decimal : evident_decimal(column);
    for (int other = 0; !decimal && other < static_cast<int>(layout_.columns.size()); ++other) {
      if (layout_.columns[other].role.role == Role::none && other != layout_.start) decimal = evident_decimal(other);
    }
    return decimal;
  }

  double number_at(int row, int column, std::optional<char> decimal) const {
    const std::string_view cell = table_.cell(row, column);
    const std::optional<double> value = parse_number(cell, decimal.value_or('.'));
    const auto where = [&] {
      return fmt::format("{} in column {}", excerpt(cell), excerpt(layout_.columns[column].name));
    };
    if (!value) {
      table_.fail(row, fmt::format("{} is no number{}; mend it, or leave the cell empty if it is missing", where(),
                                   decimal == ',' ? " with a decimal comma" : ""));
    }
    if (!decimal && (contains(cell, ",") || (contains(cell, ".") && !table_.decimal_point))) {
      table_.fail(row, fmt::format("{} may have a decimal mark or a thousands mark; {}", where(),
                                   how_to_set("decimal", "\",\" or \".\"")));
    }
    return *value;
  }

  std::vector<Reading> readings_of(int column, const Group& group, bool empty_means_none) {
    if (!clocks_) clocks_ = read_clocks(table_, layout_, options_, found_.warnings);
    if (intervals_.empty()) intervals_ = intervals_of(table_, layout_, *clocks_, group.places, options_);
    const std::optional<char> decimal = decimal_of(column);
    std::vector<Reading> readings;
    for (size_t i = 0; i < intervals_.size(); ++i) {
      const int row = layout_.rows[group.places[i]];
      const bool missing = marks_missing(table_.cell(row, column));
      if (!intervals_[i] && !missing) {
        table_.fail(row, fmt::format("the clock of {} skips this time; if the times are in another zone, {}",
                                     clocks_->zone.name(), how_to_set("timezone", "\"UTC\" or \"UTC+1\"")));
      }
      if (!intervals_[i] || (missing && !empty_means_none)) continue;
      readings.push_back({*intervals_[i], missing ? kMissing : number_at(row, column, decimal), table_.line(row)});
    }
    return readings;
  }

  const Table& table_;
  const Layout& layout_;
  const FileOptions& options_;
  Tracks& found_;
  std::optional<TableClocks> clocks_;
  std::vector<std::optional<Span>> intervals_;  // of the group at hand
  std::map<int, std::optional<char>> decimals_;
  std::map<std::pair<int, std::string>, std::vector<Meaning>> meanings_;  // by column and labels
};

}  // namespace

bool add_tracks(const Table& table, const FileOptions& options, Tracks& found) {
  const std::optional<Layout> layout = find_layout(table, options);
  if (!layout) return false;
  if (layout->stray_row >= 0) {
    found.warnings.push_back(
        fmt::format("{}:{}: this row has no time, and was not read", table.name(), table.line(layout->stray_row)));
  }
  TrackReader reader(table, *layout, options, found);
  for (const Group& group : groups_of(table, *layout)) reader.read(group);
  return true;
}

}  // namespace hpp::files
