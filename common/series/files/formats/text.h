#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace hpp::files {

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
inline char to_lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }
inline bool contains(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }

// Without white space, no-break spaces included, at either end.
std::string_view trim(std::string_view text);
// Takes `prefix` off the front if it is there, in any letter case. The prefix is in lower case.
bool consume(std::string_view& text, std::string_view prefix);
// Takes a word, and the space after it, off the front.
std::string_view take_word(std::string_view& words);
std::vector<std::string_view> words_of(std::string_view text);
// Whether `word` is one of `words`, which have single spaces between them.
bool among(std::string_view words, std::string_view word);

// A name's ASCII letters, in lower case, and its digits: the same whatever its spacing, punctuation and code page.
std::string squash(std::string_view name);

// For a message: in quotes, on one line, and cut short.
std::string excerpt(std::string_view text);
// For a message: the first few, between commas.
std::string list_of(const std::vector<std::string>& items);
std::string quoted_list(std::vector<std::string> items);  // the same, each as an excerpt

// Empty, "-", "n/e", "N/A" and their like.
bool marks_missing(std::string_view cell);

// A finite number with the given decimal mark. The other mark, spaces or apostrophes may part groups of three digits.
std::optional<double> parse_number(std::string_view text, char decimal);

// The decimal mark, if the text reads as a number with one of the two only: so for "1,5" and "1.234,5", not for
// "1.234".
std::optional<char> decimal_mark_of(std::string_view text);

// Up to nine plain digits.
std::optional<int> parse_count(std::string_view text);
// The same, or as pandas writes them in a column of floats: "7.0".
std::optional<int> parse_whole(std::string_view text);

}  // namespace hpp::files
