#pragma once

#include "series/files/layout.h"

namespace hpp::files {

inline constexpr int kMostTitleRows = 200;

// A header of one row, or of two, such as areas over quantities or names over units.
struct Header {
  std::vector<Column> columns;
  std::string context;
  int first_row = 0;
  int last_row = 0;
  int score = 0;
};

// The header is the row with the most known headings, or else the one above the first date. It must be above data, but
// a title may hold a date too.
std::optional<Header> find_header(const Table& table, const FileOptions& options);

// Tests of a cell, for count_cells().
bool has_date(std::string_view cell);
bool is_number(std::string_view cell);
bool starts_with_digit(std::string_view cell);

template <class Test>
int count_cells(const Table& table, int row, Test test) {
  int count = 0;
  for (int column = 0; column < table.width(row); ++column) count += test(table.cell(row, column)) ? 1 : 0;
  return count;
}

}  // namespace hpp::files
