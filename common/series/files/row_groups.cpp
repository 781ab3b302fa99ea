#include "series/files/row_groups.h"

#include <fmt/format.h>

#include <map>
#include <set>

#include "series/files/formats/text.h"
#include "series/files/header.h"
#include "support/error.h"

namespace hpp::files {
namespace {

constexpr size_t kMostGroups = 1000;
constexpr size_t kMostIssues = 200'000;

// ENTSO-E's old price files name the area in the heading of an empty last column, and Nord Pool's the currency in a
// title.
RowGroup table_wide(const Table& table, const Layout& layout) {
  RowGroup group;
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

// A product's hours are a time, so only its direction qualifies the row.
std::string_view qualifier(const Table& table, int row, int column, Role role) {
  const std::string_view cell = table.cell(row, column).substr(0, 100);
  return role == Role::product ? cell.substr(0, cell.find('_')) : cell;
}

std::optional<int> auction_in(std::string_view cell) {
  return parse_whole(cell.substr(cell.find_last_not_of("0123456789.") + 1));
}

RowGroup describe_group(const Table& table, const Layout& layout, int row) {
  RowGroup group = table_wide(table, layout);
  for (int column = 0; column < table.width(row); ++column) {
    const Role role = layout.columns[column].role.role;
    const std::string_view cell = qualifier(table, row, column, role);
    if (cell.empty()) continue;
    if (role == Role::area) group.area = area_code(cell);
    if (role == Role::auction) group.auction = auction_in(cell);
    if (role == Role::currency && !marks_missing(cell)) group.currency = squash(cell).substr(0, 3);
    if (role == Role::unit && !marks_missing(cell))
      group.unit = parse_unit(cell).value_or(WrittenUnit{Measure::unknown});
    if (role == Role::part) group.part = squash(cell);
    if (role < Role::product) continue;
    group.labels.push_back({layout.columns[column].name, std::string(cell)});
    group.squashed_labels += squash(cell) + "|";
    group.shown_labels.append(" ").append(cell);
  }
  return group;
}

int require_column(const Table& table, const Layout& layout, const std::string& heading, std::string_view key) {
  if (const int column = layout.find(heading); column >= 0) return column;
  std::vector<std::string> names(layout.columns.size());
  std::ranges::transform(layout.columns, names.begin(), &Column::name);
  throw InputError(fmt::format("{}: there is no column {} for `{}`, only {}", table.name(), excerpt(heading), key,
                               quoted_list(names)));
}

void keep_rows_where(const Table& table, const std::string& heading, const FileOptions& options, Layout& layout) {
  const int column = require_column(table, layout, heading, "where");
  const Role role = layout.columns[column].role.role;
  std::map<std::string, std::string> labels;
  for (const int row : layout.rows) {
    const std::string_view label = qualifier(table, row, column, role);
    labels.try_emplace(squash(label), label);
  }
  std::set<std::string> wanted;
  for (auto [at, end] = options.where.equal_range(heading); at != end; ++at) {
    wanted.insert(squash(at->second));
    if (labels.contains(squash(at->second))) continue;
    std::vector<std::string> others;
    others.reserve(labels.size());
    for (const auto& [key, label] : labels) others.push_back(label);
    throw InputError(fmt::format("{}: no row has {} in column {}, only {}", table.name(), excerpt(at->second),
                                 excerpt(heading), quoted_list(others)));
  }
  std::erase_if(layout.rows, [&](int row) { return !wanted.contains(squash(qualifier(table, row, column, role))); });
}

// The rows of one group that share a start with an earlier one.
struct Repeats {
  int row = -1;  // the first, and the earlier one
  int earlier_row = -1;
  Time start = 0;
  size_t count = 0;
  size_t most = 1;  // rows of one start
};

Repeats repeats_in(const Table& table, const Layout& layout, const RowGroup& group,
                   const std::vector<std::optional<Span>>& intervals) {
  std::vector<std::pair<Time, int>> starts;
  for (size_t i = 0; i < intervals.size(); ++i) {
    if (intervals[i]) starts.emplace_back(intervals[i]->start, layout.rows[group.places[i]]);
  }
  std::ranges::sort(starts);
  Repeats repeats;
  for (size_t i = 1, run = 1; i < starts.size(); ++i) {
    const int row = starts[i].second;
    const int earlier = starts[i - 1].second;
    if (starts[i].first != starts[i - 1].first) run = 1;
    if (starts[i].first != starts[i - 1].first || table.same_cells(row, earlier)) continue;
    if (repeats.count++ == 0) repeats = {row, earlier, starts[i].first, 1};
    repeats.most = std::max(repeats.most, ++run);
  }
  return repeats;
}

// Labels are few, or else text beside times that repeat throughout. Whole numbers must be both, as values may be too.
bool holds_labels(const Table& table, const Layout& layout, const RowGroup& group, int column, const Repeats& repeats) {
  const std::string_view cell = table.cell(repeats.row, column);
  if (cell == table.cell(repeats.earlier_row, column) || marks_missing(cell)) return false;
  std::set<std::string_view> labels;
  for (const int place : group.places) labels.insert(table.cell(layout.rows[place], column));
  const bool few = labels.size() <= 2 * repeats.most;
  const bool throughout = 4 * repeats.count >= group.places.size();
  if (parse_whole(cell)) return few && throughout;
  return !is_number(cell) && (few || throughout);
}

}  // namespace

void select_rows(const Table& table, const FileOptions& options, Layout& layout) {
  for (auto at = options.where.begin(); at != options.where.end(); at = options.where.upper_bound(at->first))
    keep_rows_where(table, at->first, options, layout);
  if (!options.sum_over.empty())
    layout.columns[require_column(table, layout, options.sum_over, "sum_over")].role.role = Role::part;
}

std::vector<RowGroup> groups_of(const Table& table, const Layout& layout) {
  std::vector<RowGroup> groups;
  std::map<std::string, size_t> places;
  std::string key;
  const size_t most = layout.find(Role::issue) < 0 ? kMostGroups : kMostIssues;
  for (int place = 0; place < static_cast<int>(layout.rows.size()); ++place) {
    const int row = layout.rows[place];
    key.clear();
    for (int column = 0; column < table.width(row); ++column) {
      const Role role = layout.columns[column].role.role;
      if (role >= Role::area) (key += squash(qualifier(table, row, column, role))) += '|';
    }
    const auto [found, added] = places.try_emplace(key, groups.size());
    if (added && groups.size() == most) table.fail(row, fmt::format("more than {} kinds of row", most));
    if (added) groups.push_back(describe_group(table, layout, row));
    groups[found->second].places.push_back(place);
  }
  return groups;
}

std::string differ_by(const Label& label) {
  const std::string heading = excerpt(label.heading);
  return fmt::format("The rows differ by {}. To read some of them, {}; to add up power, {}", heading,
                     how_to_set("where", fmt::format("{{ {} = {} }}", heading, excerpt(label.text))),
                     how_to_set("sum_over", heading));
}

std::string why_repeated(const Table& table, const Layout& layout, const TableClocks& clocks, const RowGroup& group,
                         const std::vector<std::optional<Span>>& intervals, const std::vector<bool>& read) {
  const Repeats repeats = repeats_in(table, layout, group, intervals);
  if (repeats.count == 0) return "";
  const bool whole_days = clocks.rows[group.places.front()].whole_day;
  std::string no_clock =
      R"(The rows have dates but no times of day; head the column that has those "time", or one that numbers the day's intervals "period")";
  if (whole_days && repeats.most >= 20) return no_clock;
  for (int column = 0; column < std::ssize(layout.columns); ++column) {
    const bool is_time =
        column == layout.start || column == layout.clock || column == layout.period || column == layout.end;
    if (!is_time && !read[column] && holds_labels(table, layout, group, column, repeats))
      return differ_by({layout.columns[column].name, std::string(table.cell(repeats.earlier_row, column))});
  }
  if (repeats.most >= 3 && 2 * repeats.count >= group.places.size())
    return whole_days ? no_clock
                      : fmt::format("Up to {} rows share a time, and no column tells them apart", repeats.most);
  const ClockTime clock = clocks.zone.clock(repeats.start);
  if (clocks.needs_zone && clocks.zone.name().starts_with("UTC") &&
      TimeZone("Europe/Brussels").moments(clock).count == 2)
    return "This is the hour that autumn repeats, so the times seem to be local; " +
           how_to_set("timezone", "\"Europe/Berlin\"");
  return "";
}

}  // namespace hpp::files
