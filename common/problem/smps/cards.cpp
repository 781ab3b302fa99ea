#include "problem/smps/cards.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "lp/model.h"
#include "support/encoding.h"
#include "support/error.h"
#include "support/files.h"

namespace hpp::smps {
namespace {

constexpr size_t kMaxFileBytes = 1024 * kMebibyte;
constexpr size_t kMaxLineBytes = 4096;
constexpr double kLargestNumber = 1e15;
constexpr double kLeastInfinity = 1e20;
constexpr std::string_view kBlanks = " \t\f\v\x1a";

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(kBlanks), text.size()));
  return text.substr(0, text.find_last_not_of(kBlanks) + 1);
}

std::string text_of(const std::filesystem::path& file) {
  const std::string bytes = read_file(file, kMaxFileBytes);
  if (bytes.starts_with("\x1f\x8b") || bytes.starts_with("BZh") || bytes.starts_with("PK\x03\x04")) {
    throw InputError(fmt::format("{}: the file is compressed; unpack it first", file.string()));
  }
  std::string text = to_utf8(bytes);
  constexpr std::string_view kNoBreakSpace = "\xc2\xa0";
  for (size_t at = 0; (at = text.find(kNoBreakSpace, at)) != std::string::npos;) text[at] = text[at + 1] = ' ';
  return text;
}

}  // namespace

Cards::Cards(const std::filesystem::path& file) : name_(file.string()), text_(text_of(file)), rest_(text_) {}

bool Cards::next() {
  while (!rest_.empty()) {
    const size_t end = std::min(rest_.find_first_of("\r\n"), rest_.size());
    card_ = rest_.substr(0, end);
    rest_.remove_prefix(std::min(end + (rest_.substr(end, 2) == "\r\n" ? 2 : 1), rest_.size()));
    ++line_;
    if (trimmed(card_).empty() || card_[0] == '*' || card_[0] == '#') continue;
    if (card_.size() > kMaxLineBytes) fail(fmt::format("the line is longer than {} bytes", kMaxLineBytes));
    heading_ = kBlanks.find(card_[0]) == std::string_view::npos;
    split();
    if (!words_.empty()) return !(keyword(0) == "ENDATA" && (heading_ || size() == 1));
  }
  fail_at(std::max(line_, 1), "the file ends without ENDATA; it may have been cut short");
}

void Cards::use_fixed_columns() {
  fixed_ = true;
  split();
}

void Cards::split() {
  words_.clear();
  if (fixed_ && !heading_) {
    constexpr size_t kStarts[] = {0, 4, 14, 24, 39, 49, kMaxLineBytes};
    for (size_t k = 0; kStarts[k] < card_.size(); ++k) {
      const std::string_view field = trimmed(card_.substr(kStarts[k], kStarts[k + 1] - kStarts[k]));
      if (!field.empty()) words_.push_back(field);
    }
    return;
  }
  for (std::string_view rest = trimmed(card_); !rest.empty(); rest = trimmed(rest.substr(words_.back().size()))) {
    words_.push_back(rest.substr(0, rest.find_first_of(kBlanks)));
  }
}

std::string Cards::word(size_t index) const {
  if (index >= size()) fail("the line ends too early");
  return std::string(words_[index]);
}

std::string Cards::keyword(size_t index) const {
  std::string plain = index < size() ? capitals(word(index)) : "";
  std::erase_if(plain, [](char letter) { return letter == '\'' || letter == '"'; });
  return plain;
}

double Cards::limit(size_t index) const {
  std::string digits = capitals(word(index));
  std::ranges::replace(digits, 'D', 'E');  // Fortran's exponent
  const char* last = digits.data() + digits.size();
  double value = 0;
  const auto [end, failure] = std::from_chars(digits.data() + (digits[0] == '+' ? 1 : 0), last, value);
  if (failure != std::errc() || end != last || std::isnan(value)) fail(quote(words_[index]) + " is not a number");
  if (std::abs(value) >= kLeastInfinity) return value * lp::kInfinity;
  return value;
}

double Cards::number(size_t index) const {
  const double value = limit(index);
  if (std::abs(value) > kLargestNumber) {
    fail(fmt::format("{} is too large; the limit is {:g}", quote(words_[index]), kLargestNumber));
  }
  return value;
}

void Cards::expect_size(size_t least, size_t most, std::string_view form) const {
  if (size() < least || size() > most) fail(fmt::format("expected {}, but the line has {} fields", form, size()));
}

std::string Cards::place(int line) const { return fmt::format("{}:{}", name_, line); }

void Cards::fail_at(int line, std::string_view cause) const {
  throw InputError(fmt::format("{}: {}", place(line), cause));
}

std::string quote(std::string_view word) {
  constexpr size_t kShown = 60;
  std::string shown(word.substr(0, kShown));
  std::ranges::replace_if(
      shown, [](unsigned char letter) { return letter < ' '; }, '?');
  return '"' + shown + (word.size() > kShown ? "...\"" : "\"");
}

std::string capitals(std::string word) {
  for (char& letter : word) letter = letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter;
  return word;
}

}  // namespace hpp::smps
