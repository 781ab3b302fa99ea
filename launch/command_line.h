#pragma once

#include "command.h"

namespace hpp {

struct Invocation {
  Command command;
  Arguments arguments;
};

// Nothing after --help or --version, which it answers. Throws InputError.
std::optional<Invocation> parse_command_line(int argc, const char* const* argv);

}  // namespace hpp
