#include "series/files/formats/text.h"

#include <algorithm>

namespace hpp::files {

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

}  // namespace hpp::files
