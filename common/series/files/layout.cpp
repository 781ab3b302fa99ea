#include "series/files/layout.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "series/files/formats/stamp.h"
#include "series/files/formats/text.h"
#include "series/files/header.h"

namespace hpp::files {
namespace {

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
  const std::optional<Header> header = find_header(table, options);
  if (!header && count_cells(table, 0, has_date) > 0 && count_cells(table, 1, has_date) > 0)
    return at(0, "this row holds a time, so the table lacks a header; add one, such as time,day_ahead_price");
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
