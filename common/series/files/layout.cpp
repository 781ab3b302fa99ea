#include "series/files/layout.h"

#include <fmt/format.h>

#include <algorithm>

#include "series/files/formats/stamp.h"
#include "series/files/formats/text.h"

namespace hpp::files {
namespace {

constexpr int kMostTitleRows = 50;
constexpr size_t kLongestContext = 1 << 14;

bool has_date(std::string_view cell) {
  const std::optional<StampRange> range = parse_stamps(cell);
  return range && range->start.date;
}

bool has_clock(std::string_view cell) {
  const std::optional<StampRange> range = parse_stamps(cell);
  return range && range->start.seconds;
}

bool starts_with_digit(std::string_view cell) { return !cell.empty() && is_digit(cell.front()); }

template <class Test>
int count_cells(const Table& table, int row, Test test) {
  int count = 0;
  for (int column = 0; column < table.width(row); ++column) count += test(table.cell(row, column)) ? 1 : 0;
  return count;
}

// A header of one row, or of two, such as areas over quantities or names over units.
struct Header {
  std::vector<Column> columns;
  std::string context;
  int last_row = 0;
  int score = 0;
};

int score_of(const Header& header, const FileOptions& options) {
  constexpr int kTimeScore = 3 * kMostColumns;  // more than any count of other columns
  int score = 0;
  bool timed = false;
  for (const Column& column : header.columns) {
    const std::string name = squash(column.name);
    timed |= options.time_column.empty() ? column.role.role == Role::start : name == squash(options.time_column);
    const auto named = [&](const auto& entry) { return squash(entry.second) == name; };
    if (column.role.role != Role::none || std::ranges::any_of(options.columns, named) ||
        meaning_of(column.heading, "", header.context)) {
      ++score;
    }
  }
  return score + (timed ? kTimeScore : 0);
}

Header header_from(const Table& table, int row, int last_row, const std::string& titles, const FileOptions& options) {
  Header header{{}, titles, last_row};
  std::string_view group;
  for (int column = 0; column < std::max(table.width(row), table.width(last_row)); ++column) {
    const std::string_view lower = last_row == row ? "" : table.cell(last_row, column);
    if (!table.cell(row, column).empty() || lower.empty()) group = table.cell(row, column);
    const std::string name(trim(fmt::format("{:.400} {:.400}", group, lower)));
    header.columns.push_back({name, parse_heading(name), role_of(name)});
    if (header.context.size() < kLongestContext) header.context += squash(name) + "|";
  }
  header.score = score_of(header, options);
  return header;
}

// The header is the row with the most known headings, or else the one above the first date. It must be above data, but
// a title may hold a date too.
std::optional<Header> find_header(const Table& table, const FileOptions& options) {
  std::optional<Header> best;
  std::string titles;
  const auto offer = [&](Header header) {
    const int below = header.last_row + 1;
    header.score = 2 * header.score + (below < table.rows() && count_cells(table, below, has_date) > 0 ? 1 : 0);
    if (header.score > (best ? best->score : 0)) best = std::move(header);
  };
  const auto filled = [](std::string_view cell) { return !cell.empty(); };
  for (int row = 0; row < std::min(table.rows(), kMostTitleRows); ++row) {
    if (count_cells(table, row, has_date) == 0 && table.width(row) >= 2) {
      if (row + 1 < table.rows() && count_cells(table, row, filled) >= 2 &&
          count_cells(table, row + 1, starts_with_digit) == 0) {
        offer(header_from(table, row, row + 1, titles, options));
      }
      offer(header_from(table, row, row, titles, options));
    }
    titles += squash(table.cell(row, 0).substr(0, 200)) + "|";
  }
  return best;
}

// Prefers a named time column to any other, and one in UTC to one in local time.
int find_start(const Table& table, int row, const Layout& layout, const FileOptions& options) {
  int best = -1;
  int best_score = 0;
  for (int place = 0; place < static_cast<int>(layout.columns.size()); ++place) {
    const Column& column = layout.columns[place];
    if (!has_date(table.cell(row, place)) || column.role.role == Role::issue) continue;
    if (!options.time_column.empty() && squash(column.name) != squash(options.time_column)) continue;
    const bool named = column.role.role == Role::start;
    const int score = 1 + (named ? 8 : 0) + (column.role.role != Role::end ? 4 : 0) +
                      (has_clock(table.cell(row, place)) ? 2 : 0) + (column.role.stated_zone == "UTC" ? 1 : 0);
    if (score > best_score) {
      best = place;
      best_score = score;
    }
  }
  return best;
}

void find_other_times(const Table& table, int row, Layout& layout) {
  const bool needs_clock = !has_clock(table.cell(row, layout.start));
  for (int place = static_cast<int>(layout.columns.size()) - 1; place >= 0; --place) {
    const ColumnRole& role = layout.columns[place].role;
    const std::string_view cell = table.cell(row, place);
    if (place == layout.start || !(has_clock(cell) || has_date(cell))) continue;
    const bool clock_alone =
        !has_date(cell) && (role.role == Role::start || (role.role == Role::none && contains(cell, ":")));
    if (needs_clock && clock_alone) layout.clock = place;
    const bool same_zone =
        role.stated_zone.empty() || role.stated_zone == layout.columns[layout.start].role.stated_zone;
    if (role.role == Role::end && same_zone) layout.end = place;
  }
  if (needs_clock && layout.clock < 0) layout.period = layout.find(Role::period);
}

bool same_cells(const Table& table, int row, int other) {
  int column = 0;
  return table.width(row) == table.width(other) &&
         count_cells(table, row, [&](std::string_view cell) { return cell != table.cell(other, column++); }) == 0;
}

// Rows without a date may stand before the data, as units do, and after them, as totals do. Between them, only a
// repeat of the header may.
void find_rows(const Table& table, int header_row, Layout& layout) {
  const int width = static_cast<int>(layout.columns.size());
  const auto is_data = [&](int row) {
    const std::string_view time = table.cell(row, layout.start);
    return starts_with_digit(time) || has_date(time);
  };
  int last = table.rows() - 1;
  while (!is_data(last)) --last;
  for (int row = header_row + 1; row < table.rows(); ++row) {
    if (is_data(row)) {
      layout.rows.push_back(row);
      if (table.width(row) <= width) continue;
      table.fail(
          row, fmt::format("{} cells under {} headings; put numbers with a comma in quotes", table.width(row), width));
    }
    if (same_cells(table, row, header_row)) continue;
    if (!layout.rows.empty() && row < last) table.fail(row, excerpt(table.cell(row, layout.start)) + " is no time");
    if (layout.stray_row < 0 && count_cells(table, row, starts_with_digit) > 0) layout.stray_row = row;
  }
  if (layout.rows.size() * width > kMostCells)
    table.fail(last, fmt::format("more than {} cells; split the file", kMostCells));
}

}  // namespace

int Layout::find(Role role) const {
  const auto found = std::ranges::find(columns, role, [](const Column& column) { return column.role.role; });
  return found == columns.end() ? -1 : static_cast<int>(found - columns.begin());
}

std::optional<Layout> find_layout(const Table& table, const FileOptions& options) {
  std::optional<Header> header = find_header(table, options);
  if (!header) return std::nullopt;
  Layout layout{std::move(header->columns), std::move(header->context)};
  for (int row = header->last_row + 1; row < std::min(table.rows(), header->last_row + kMostTitleRows); ++row) {
    if ((layout.start = find_start(table, row, layout, options)) < 0) continue;
    find_other_times(table, row, layout);
    find_rows(table, header->last_row, layout);
    return layout;
  }
  return std::nullopt;
}

}  // namespace hpp::files
