#include "series/files/cell_numbers.h"

#include <fmt/format.h>

#include "series/files/formats/text.h"
#include "series/time_series.h"

namespace hpp::files {
namespace {

std::string_view without_percent(std::string_view cell) {
  return cell.ends_with('%') ? trim(cell.substr(0, cell.size() - 1)) : cell;
}

}  // namespace

bool CellNumbers::is_percentage(int row, int column) const {
  return table_.kind(row, column) == CellKind::fraction || table_.cell(row, column).ends_with('%');
}

std::optional<char> CellNumbers::evident_decimal(int column) {
  const auto [known, added] = evident_.try_emplace(column);
  for (size_t i = 0; added && !known->second && i < layout_.rows.size(); ++i) {
    if (table_.kind(layout_.rows[i], column) == CellKind::text)
      known->second = decimal_mark_of(without_percent(table_.cell(layout_.rows[i], column)));
  }
  return known->second;
}

// The decimal mark that the column's own numbers show, or else the one that the other columns show.
std::optional<char> CellNumbers::decimal_of(int column) {
  const auto [entry, added] = settled_.try_emplace(column, options_.decimal);
  std::optional<char>& decimal = entry->second;
  if (added && !decimal) decimal = evident_decimal(column);
  for (int other = 0; added && !decimal && other < static_cast<int>(layout_.columns.size()); ++other) {
    if (layout_.columns[other].role.role == Role::none && other != layout_.start) decimal = evident_decimal(other);
  }
  return decimal;
}

double CellNumbers::at(int row, int column) {
  const std::string_view cell = table_.cell(row, column);
  if (marks_missing(cell)) return kMissing;
  const std::optional<char> decimal = table_.kind(row, column) == CellKind::text ? decimal_of(column) : '.';
  const std::optional<double> value = parse_number(without_percent(cell), decimal.value_or('.'));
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
  return cell.ends_with('%') ? *value / 100 : *value;
}

}  // namespace hpp::files
