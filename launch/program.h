#pragma once

#include "messaging/team.h"

namespace hpp {

// All of hppsolve, on any rank. Returns the exit status.
int run_program(int argc, const char* const* argv, const ServiceFactory& services);

}  // namespace hpp
