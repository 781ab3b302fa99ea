#include "series/files/header.h"

#include <fmt/format.h>

#include <algorithm>

#include "series/files/formats/text.h"
#include "series/files/publishers.h"

namespace hpp::files {
namespace {

constexpr int kMostTitleCells = 10'000;
constexpr size_t kLongestContext = 1 << 14;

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

}  // namespace

bool has_date(std::string_view cell) {
  const std::optional<StampRange> range = parse_stamps(cell);
  return range && range->start.date;
}

bool is_number(std::string_view cell) { return parse_number(cell, '.') || parse_number(cell, ','); }

bool starts_with_digit(std::string_view cell) { return !cell.empty() && is_digit(cell.front()); }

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

}  // namespace hpp::files
