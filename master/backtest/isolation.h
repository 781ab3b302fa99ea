#pragma once

#include <functional>

#include "messaging/team.h"
#include "support/error.h"

namespace hpp {

// The child process aborted or faulted.
class CrashError : public Error {
 public:
  using Error::Error;
};

// The child process could not start or was ended from outside, which says nothing of the work that it was given.
class KilledError : public Error {
 public:
  using Error::Error;
};

// Runs `work`, which must not use MPI, in a child process. What it throws comes back as an Error.
Bytes run_isolated(const std::function<Bytes()>& work);

}  // namespace hpp
