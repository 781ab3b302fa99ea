#pragma once

#include <new>
#include <stdexcept>
#include <string>

namespace hpp {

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
