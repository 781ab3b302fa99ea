#pragma once

#include <string_view>

namespace hpp {

// To standard output. Throws Error when it cannot be written, as on a full disk.
void print_result(std::string_view text);
// A line on standard error.
void print_note(std::string_view line);

}  // namespace hpp
