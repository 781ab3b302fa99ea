#include "support/tables.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <regex>

namespace hpp {
namespace {

std::string fixed_text(double number, int decimals) {
  std::string text = fmt::format("{:.{}f}", number, decimals);
  if (text.front() == '-' && text.find_first_of("123456789") == std::string::npos) text.erase(0, 1);
  return text;
}

size_t letter_count(const std::string& utf8) {
  return std::ranges::count_if(utf8, [](unsigned char byte) { return (byte & 0xc0) != 0x80; });
}

}  // namespace

std::string decimal_text(double number, int decimals) {
  if (!std::isfinite(number)) return "";
  std::string text = fixed_text(number, decimals);
  if (decimals > 0) text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.') text.pop_back();
  return text;
}

std::string grouped_text(double number, int decimals) {
  if (!std::isfinite(number)) return "-";
  std::string text = fixed_text(number, decimals);
  const size_t first_digit = text.front() == '-' ? 1 : 0;
  for (size_t end = std::min(text.find('.'), text.size()); end > first_digit + 3; end -= 3)
    text.insert(end - 3, 1, ',');
  return text;
}

std::string duration_text(double seconds) {
  const long whole = std::lround(seconds);
  if (seconds < 10) return fmt::format("{:.1f} s", seconds);
  if (whole < 60) return fmt::format("{} s", whole);
  if (whole < 3600) return fmt::format("{} min {:02} s", whole / 60, whole % 60);
  return fmt::format("{} h {:02} min", whole / 3600, whole / 60 % 60);
}

std::string csv_text(std::string_view text) {
  // Spreadsheets in many countries split at semicolons, whatever the quotes, so a cell may also start after one.
  constexpr std::string_view kFormulaStarts = "=+-@";
  std::string cell;
  bool at_start = true;
  for (const char letter : text) {
    if (at_start && kFormulaStarts.find(letter) != std::string_view::npos) cell += '\'';
    if (letter == '"') cell += '"';
    cell += letter;
    const bool blank = letter == ' ' || letter == '"';
    at_start = (at_start && blank) || letter == ';' || letter == '\t' || letter == '\r' || letter == '\n';
  }
  return cell.find_first_of(",;\"\t\r\n") == std::string::npos ? cell : '"' + cell + '"';
}

std::string unguarded_text(std::string_view cell) {
  static const std::regex kGuard(R"(((^|[;\t\r\n])[ "]*)'(?=[=+\-@]))");
  return std::regex_replace(std::string(cell), kGuard, "$1");
}

std::string aligned_table(const std::vector<Row>& rows, size_t text_columns) {
  std::vector<size_t> widths;
  for (const Row& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], letter_count(row[i]));
  }
  std::string table;
  for (const Row& row : rows) {
    std::string line;
    for (size_t i = 0; i < row.size(); ++i) {
      const std::string padding(widths[i] - letter_count(row[i]), ' ');
      line.append(i < text_columns ? row[i] + padding : padding + row[i]).append("  ");
    }
    table.append(line, 0, line.find_last_not_of(' ') + 1).append("\n");
  }
  return table;
}

}  // namespace hpp
