#include "series/files/formats/numbers.h"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <string>

#include "series/files/formats/text.h"

namespace hpp::files {
namespace {

size_t leading_digits(std::string_view text) { return std::ranges::find_if_not(text, is_digit) - text.begin(); }

bool consume_group_mark(std::string_view& text, char decimal) {
  const std::array<std::string_view, 6> marks{decimal == '.' ? "," : ".", " ", "'", "\u00A0", "\u202F", "\u2019"};
  return std::ranges::any_of(marks, [&](std::string_view mark) { return consume(text, mark); });
}

bool consume_end(std::string_view& text, std::string_view suffix) {
  if (!text.ends_with(suffix)) return false;
  text = trim(text.substr(0, text.size() - suffix.size()));
  return true;
}

// Takes off the sign and a euro symbol, wherever a spreadsheet's money formats put them. True for a minus.
bool take_sign(std::string_view& text) {
  const auto take_euro = [&] {
    if (consume(text, "€") || consume_end(text, "€")) text = trim(text);
  };
  take_euro();
  const bool bracketed = text.starts_with('(') && consume_end(text, ")") && consume(text, "(");
  const bool minus = bracketed || consume(text, "-") || consume(text, "\u2212") || consume_end(text, "-");
  if (!minus) consume(text, "+");
  take_euro();
  return minus;
}

}  // namespace

bool marks_missing(std::string_view cell) {
  if (cell.empty()) return true;
  if (is_digit(cell.back())) return false;
  static const std::vector<std::string_view> marks =
      words_of("- -- – — n/e n/a n.a. na #n/a #nv #n/b <na> nan null none");
  return std::ranges::any_of(marks,
                             [&](std::string_view mark) { return std::ranges::equal(cell, mark, {}, to_lower); });
}

std::optional<double> parse_number(std::string_view text, char decimal) {
  std::string plain = take_sign(text) ? "-" : "";
  if (text.empty() || (!is_digit(text.front()) && text.front() != decimal)) return std::nullopt;
  const size_t lead = leading_digits(text);
  const bool may_group = lead >= 1 && lead <= 3 && text.front() != '0';
  plain += text.substr(0, lead);
  text.remove_prefix(lead);
  while (may_group && consume_group_mark(text, decimal)) {
    if (leading_digits(text) != 3) return std::nullopt;
    plain += text.substr(0, 3);
    text.remove_prefix(3);
  }
  plain += text;
  double value = 0;
  const char* end = plain.data() + plain.size();
  const auto result = fast_float::from_chars_advanced(
      plain.data(), end, value, fast_float::parse_options(fast_float::chars_format::general, decimal));
  return result.ec == std::errc() && result.ptr == end && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

std::optional<char> decimal_mark_of(std::string_view text) {
  if (text.find_first_of(".,") == std::string_view::npos) return std::nullopt;
  const bool point = parse_number(text, '.').has_value();
  if (point == parse_number(text, ',').has_value()) return std::nullopt;
  return point ? '.' : ',';
}

std::optional<int> parse_count(std::string_view text) {
  if (text.empty() || text.size() > 9 || leading_digits(text) != text.size()) return std::nullopt;
  int count = 0;
  for (const char digit : text) count = count * 10 + (digit - '0');
  return count;
}

}  // namespace hpp::files
