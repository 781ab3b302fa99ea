#pragma once

#include "commands/command.h"

namespace hpp {

struct Invocation {
  Command command;
  Arguments arguments;
};

// Answers --help and --version itself, and then returns nothing. Throws InputError.
std::optional<Invocation> parse_command_line(int argc, const char* const* argv);

}  // namespace hpp
