#include "series/files/formats/text.h"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <array>
#include <cmath>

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

std::string_view trim(std::string_view text) {
  constexpr std::string_view kNoBreak = "\xC2\xA0";
  const auto blank = [](char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\n'; };
  while (!text.empty() && (blank(text.front()) || text.starts_with(kNoBreak))) {
    text.remove_prefix(blank(text.front()) ? 1 : 2);
  }
  while (!text.empty() && (blank(text.back()) || text.ends_with(kNoBreak)))
    text.remove_suffix(blank(text.back()) ? 1 : 2);
  return text;
}

bool consume(std::string_view& text, std::string_view prefix) {
  if (!std::ranges::equal(text.substr(0, prefix.size()), prefix, {}, to_lower)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

std::string_view take_word(std::string_view& words) {
  const std::string_view word = words.substr(0, words.find(' '));
  words.remove_prefix(std::min(words.size(), word.size() + 1));
  return word;
}

std::vector<std::string_view> words_of(std::string_view text) {
  std::vector<std::string_view> words;
  while (!text.empty()) words.push_back(take_word(text));
  return words;
}

bool among(std::string_view words, std::string_view word) {
  while (!words.empty()) {
    if (take_word(words) == word) return true;
  }
  return false;
}

std::string squash(std::string_view name) {
  std::string key;
  for (size_t i = 0; i < name.size(); ++i) {
    if (is_letter(name[i]) || is_digit(name[i])) key += to_lower(name[i]);
    if (name.substr(i).starts_with("€")) key += "eur";
    // ENTSO-E tells its two imbalance prices apart by a sign alone.
    const bool opens = i == 0 || name.substr(0, i).ends_with("/ ");
    if (opens && (name[i] == '+' || name[i] == '-')) key += name[i];
  }
  return key;
}

std::string excerpt(std::string_view text) {
  size_t length = std::min<size_t>(text.size(), 80);
  while (length > 0 && length < text.size() && (text[length] & 0xC0) == 0x80) --length;  // not within a character
  std::string shown(text.substr(0, length));
  std::ranges::replace_if(
      shown, [](unsigned char c) { return c < ' ' || c == 0x7F; }, ' ');
  return '"' + shown + (length < text.size() ? "...\"" : "\"");
}

std::string list_of(const std::vector<std::string>& items) {
  constexpr size_t kShown = 20;
  std::string list;
  for (size_t i = 0; i < std::min(items.size(), kShown); ++i) list += (i == 0 ? "" : ", ") + items[i];
  return items.size() > kShown ? list + " and " + std::to_string(items.size() - kShown) + " more" : list;
}

std::string quoted_list(std::vector<std::string> items) {
  for (std::string& item : items) item = excerpt(item);
  return list_of(items);
}

bool marks_missing(std::string_view cell) {
  if (cell.empty()) return true;
  if (is_digit(cell.back())) return false;
  static const std::vector<std::string_view> marks =
      words_of("- -- – — n/e n.e. n/a n.a. na #n/a #nv #n/b <na> nan null none");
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

std::optional<int> parse_whole(std::string_view text) {
  consume_end(text, ".0");
  return parse_count(text);
}

std::optional<int> parse_count(std::string_view text) {
  if (text.empty() || text.size() > 9 || leading_digits(text) != text.size()) return std::nullopt;
  int count = 0;
  for (const char digit : text) count = count * 10 + (digit - '0');
  return count;
}

}  // namespace hpp::files
