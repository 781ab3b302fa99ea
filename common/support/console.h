#pragma once

#include "support/logger.h"

namespace hpp {

// Call it before any file is opened, which would otherwise take a closed stream's place and receive its text.
void guard_standard_streams();

// Both show control characters other than newline and tab as escapes, since input may hold commands to a terminal.
// To standard output. Throws Error when it cannot be written, as on a full disk.
void print_result(std::string_view text);
// A line on standard error.
void print_note(std::string_view line);
// Logs to standard error, with a progress bar if that is a terminal.
Logger console_logger();

}  // namespace hpp
