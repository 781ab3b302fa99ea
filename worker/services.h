#pragma once

#include "messaging/team.h"
namespace hpp {

// The ServiceFactory that knows every kind of subproblem.
std::unique_ptr<Responder> make_service(const std::string& kind, const Bytes& problem);

}  // namespace hpp
