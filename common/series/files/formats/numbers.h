#pragma once

#include <optional>
#include <string_view>

namespace hpp::files {

// Empty, "-", "n/e", "N/A" and their like.
bool marks_missing(std::string_view cell);

// A finite number with the given decimal mark. The other mark, spaces or apostrophes may part groups of three digits.
std::optional<double> parse_number(std::string_view text, char decimal);

// The decimal mark, if the text reads as a number with one of the two only: so for "1,5" and "1.234,5", not for
// "1.234".
std::optional<char> decimal_mark_of(std::string_view text);

// Up to nine plain digits.
std::optional<int> parse_count(std::string_view text);

}  // namespace hpp::files
