#pragma once

#include <stdexcept>

namespace hpp {

// Anything that hppsolve reports. Ends a command with exit status 1.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// The user can mend it. The message names the file, the place and the cause. Exit status 2.
class InputError : public Error {
 public:
  using Error::Error;
};

// A solver failed, or gave an answer that did not pass its check.
class SolverError : public Error {
 public:
  using Error::Error;
};

// It is proved that a day has no deliverable plan, so no other method would find one.
class InfeasibleError : public Error {
 public:
  using Error::Error;
};

}  // namespace hpp
