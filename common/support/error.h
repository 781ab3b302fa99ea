#pragma once

#include <new>
#include <stdexcept>
#include <string>

namespace hpp {

// Anything that hppsolve reports. Ends a command with exit status 1.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Bad input, which the user can correct. The message names the file, the place and the cause. Exit status 2.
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

// For a catch (...) block. The solver libraries throw types of their own.
inline std::string current_error_text() {
  try {
    throw;
  } catch (const std::bad_alloc&) {
    return "out of memory";
  } catch (const std::exception& error) {
    return error.what();
  } catch (...) {
    return "a library raised an unknown error";
  }
}

}  // namespace hpp
