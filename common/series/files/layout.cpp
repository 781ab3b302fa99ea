#include "series/files/layout.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "series/files/formats/stamp.h"
#include "series/files/formats/text.h"
#include "series/files/publishers.h"

namespace hpp::files {
namespace {

constexpr int kMostTitleRows = 200;
constexpr int kMostTitleCells = 10'000;
constexpr size_t kLongestContext = 1 << 14;

bool has_date(std::string_view cell) {
  const std::optional<StampRange> range = parse_stamps(cell);
  return range && range->start.date;
}

bool is_number(std::string_view cell) { return parse_number(cell, '.') || parse_number(cell, ','); }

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
  int first_row = 0;
  int last_row = 0;
  int score = 0;
};

int score_of(const Header& header, const FileOptions& options) {
  constexpr int kTimeScore = 3 * kMostColumns;  // more than any count of other columns
  int score = 0;
  bool timed = false;
  for (const Column& column : header.columns) {
    const std::string name = squash(column.name);
    timed |= options.time_column.empty() ? column.role.role == Role::start || column.role.role == Role::end
                                         : name == squash(options.time_column);
    const auto named = [&](const auto& entry) { return squash(entry.second) == name; };
    if (column.role.role != Role::none || std::ranges::any_of(options.columns, named) ||
        meaning_of(column.heading, {.context = header.context})) {
      ++score;
    }
  }
  return score + (timed ? kTimeScore : 0);
}

Header header_from(const Table& table, int row, int last_row, const std::string& titles, const FileOptions& options) {
  Header header{{}, titles, row, last_row};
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

// As the row of coordinates and offset that Open-Meteo puts above its header.
bool holds_values_above_header(const Table& table, int row) {
  const auto heads_times = [](std::string_view cell) { return role_of(cell).role == Role::start; };
  const bool under_names =
      row > 0 && table.width(row - 1) == table.width(row) && count_cells(table, row, is_number) > 0;
  return row + 1 < table.rows() && (under_names || is_number(table.cell(row, 0))) &&
         count_cells(table, row + 1, heads_times) > 0;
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
  for (int row = 0, cells = 0; row < std::min(table.rows(), kMostTitleRows) && cells < kMostTitleCells; ++row) {
    cells += table.width(row);
    if (count_cells(table, row, has_date) == 0 && table.width(row) >= 2 && !holds_values_above_header(table, row)) {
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

// Open-Meteo puts a table of whole days below that of hours.
int end_of_table(const Table& table, int header_row, int first_row, Layout& layout) {
  for (int row = first_row + 1; row + 1 < table.rows(); ++row) {
    if (table.cell(row, layout.start) != table.cell(header_row, layout.start) || table.same_cells(row, header_row))
      continue;
    const auto above = layout.stamps(table, row - 1, layout.start);
    const auto below = layout.stamps(table, row + 1, layout.start);
    if (!above || !below || !above->start.seconds || below->start.seconds) break;
    layout.warnings.push_back(
        fmt::format("{}:{}: this table of whole days was not read", table.name(), table.line(row)));
    return row;
  }
  return table.rows();
}

// Rows without a date may stand before the data, as units do, and after them, as totals do. Between them, only a
// repeat of the header may. Returns those other rows.
std::vector<int> find_rows(const Table& table, int header_row, int end_row, Layout& layout) {
  const int width = static_cast<int>(layout.columns.size());
  const auto is_data = [&](int row) {
    const std::string_view time = table.cell(row, layout.start);
    return starts_with_digit(time) || has_date(time);
  };
  int last = end_row - 1;
  while (!is_data(last)) --last;
  std::vector<int> others;
  for (int row = header_row + 1; row < end_row; ++row) {
    if (is_data(row)) {
      layout.rows.push_back(row);
      if (table.width(row) <= width) continue;
      table.fail(
          row, fmt::format("{} cells under {} headings; put numbers with a comma in quotes", table.width(row), width));
    }
    if (table.same_cells(row, header_row)) continue;
    if (!layout.rows.empty() && row < last) table.fail(row, excerpt(table.cell(row, layout.start)) + " is no time");
    others.push_back(row);
  }
  if (layout.rows.size() * width > kMostCells)
    table.fail(last, fmt::format("more than {} cells; split the file", kMostCells));
  return others;
}

// A heading such as "Unit" or "Product" has its role only if the cells bear it out.
void confirm_roles(const Table& table, int row, Layout& layout) {
  for (int place = 0; place < std::ssize(layout.columns); ++place) {
    ColumnRole& role = layout.columns[place].role;
    const std::string_view cell = table.cell(row, place).substr(0, 100);
    if ((role.role == Role::product && !parse_product(cell)) ||
        (role.role == Role::unit && (cell.size() < 2 || !parse_unit(cell))))
      role = {};
  }
}

// Numbers count the intervals of a day only if a date has several of them.
void confirm_period(const Table& table, const FileOptions& options, Layout& layout) {
  if (layout.period < 0 || !layout.columns[layout.period].role.usual_zone.empty() || options.interval_minutes) return;
  std::map<std::string_view, std::string_view> first_numbers;
  const auto repeats = [&](int row) {
    const std::string_view number = table.cell(row, layout.period);
    return first_numbers.try_emplace(table.cell(row, layout.start), number).first->second != number;
  };
  if (std::ranges::none_of(layout.rows, repeats)) layout.period = -1;
}

void lay_out_rows(const Table& table, const Header& header, int first_row, const FileOptions& options, Layout& layout) {
  std::vector<int> others =
      find_rows(table, header.last_row, end_of_table(table, header.last_row, first_row, layout), layout);
  const auto is_datum = [](std::string_view cell) { return is_number(cell) || has_date(cell); };
  const auto stray = std::ranges::find_if(others, [&](int row) { return count_cells(table, row, is_datum) > 0; });
  if (stray != others.end())
    layout.warnings.push_back(
        fmt::format("{}:{}: this row has no time, and was not read", table.name(), table.line(*stray)));
  confirm_period(table, options, layout);
  others.resize(std::min<size_t>(others.size(), kMostTitleRows));
  for (int row = 0; row < header.first_row; ++row) others.push_back(row);
  read_notes(table, others, layout);
}

std::vector<std::string> cells_in(const Table& table, int row) {
  std::vector<std::string> cells(table.width(row));
  for (int column = 0; column < table.width(row); ++column) cells[column] = table.cell(row, column);
  return cells;
}

}  // namespace

int Layout::find(Role role) const {
  const auto found = std::ranges::find(columns, role, [](const Column& column) { return column.role.role; });
  return found == columns.end() ? -1 : static_cast<int>(found - columns.begin());
}

int Layout::find(std::string_view heading) const {
  const auto found =
      std::ranges::find(columns, squash(heading), [](const Column& column) { return squash(column.name); });
  return found == columns.end() ? -1 : static_cast<int>(found - columns.begin());
}

std::optional<StampRange> Layout::stamps(const Table& table, int row, int column) const {
  const std::string_view cell = table.cell(row, column);
  const Role role = columns[column].role.role;
  if (cell.size() == 4 && parse_count(cell) && (role == Role::start || role == Role::end))
    return parse_stamps(fmt::format("{}:{}", cell.substr(0, 2), cell.substr(2)));
  const std::optional<StampRange> range = parse_stamps(cell);
  return range || !serial_dates ? range : parse_serial_date(cell);
}

bool Layout::has_date(const Table& table, int row, int column) const {
  const std::optional<StampRange> range = stamps(table, row, column);
  return range && range->start.date;
}

std::optional<Layout> find_layout(const Table& table, const FileOptions& options) {
  const std::optional<Header> header = find_header(table, options);
  if (!header) return std::nullopt;
  const int end_row = std::min(table.rows(), header->last_row + kMostTitleRows);
  for (const bool serial_dates : {false, true}) {
    Layout layout{.columns = header->columns, .context = header->context, .serial_dates = serial_dates};
    for (int row = header->last_row + 1; row < end_row; ++row) {
      if (!find_time_columns(table, row, options, layout)) continue;
      confirm_roles(table, row, layout);
      lay_out_rows(table, *header, row, options, layout);
      return layout;
    }
  }
  return std::nullopt;
}

std::string why_no_layout(const Table& table, const FileOptions& options) {
  constexpr std::string_view kForm = "write times like 2024-03-31T01:00+01:00";
  const auto at = [&](int row, const std::string& cause) {
    return fmt::format("{}:{}: {}", table.name(), table.line(row), cause);
  };
  if (table.rows() < 2)
    return table.name() + ": there is no header with rows below it, as the table has one row at most";
  if (count_cells(table, 0, has_date) > 0 && count_cells(table, 1, has_date) > 0 && !find_header(table, options))
    return at(0, "this row holds a time, so the table lacks a header; add one, such as time,day_ahead_price");
  const std::optional<Header> header = find_header(table, options);
  if (!header || header->last_row + 1 == table.rows()) {
    const int row = header ? header->last_row : 0;
    return at(row, fmt::format(
                       "found no times under {}, or under another of the first {} rows; {}, in a column named \"time\"",
                       quoted_list(cells_in(table, row)), kMostTitleRows, kForm));
  }
  const Layout layout{header->columns};
  const int column = options.time_column.empty() ? layout.find(layout.find(Role::start) < 0 ? Role::end : Role::start)
                                                 : layout.find(options.time_column);
  const std::string headings = quoted_list(cells_in(table, header->last_row));
  if (column < 0 && !options.time_column.empty())
    return at(header->last_row,
              fmt::format("there is no column {} for the times, only {}", excerpt(options.time_column), headings));
  const int row = header->last_row + 1;
  if (column < 0)
    return at(row,
              fmt::format("none of {} under {} is a date; {}", quoted_list(cells_in(table, row)), headings, kForm));
  return at(row, fmt::format("{} in column {} is no date; {}", excerpt(table.cell(row, column)),
                             excerpt(layout.columns[column].name), kForm));
}

}  // namespace hpp::files
