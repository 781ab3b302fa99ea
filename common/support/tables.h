#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace hpp {

using Row = std::vector<std::string>;

// Rounded, without trailing zeros or a minus before zero. Empty for a number that is not finite.
std::string decimal_text(double number, int decimals);
// With thousands separators: 1,234,567.8. A dash for a number that is not finite.
std::string grouped_text(double number, int decimals = 0);
std::string duration_text(double seconds);  // 12 s, 3 min 05 s, 2 h 10 min

// A CSV cell that a spreadsheet shows as text, and never runs as a formula.
std::string csv_text(std::string_view text);
// The text of such a cell once a reader has taken off its quotes.
std::string unguarded_text(std::string_view cell);

// Columns for a terminal. The first `text_columns` are flush left, the others flush right.
std::string aligned_table(const std::vector<Row>& rows, size_t text_columns = 1);

}  // namespace hpp
