#pragma once

#include <string>

#include "series/files/data_file.h"
#include "support/refusal.h"

namespace hpp::test {

// What `convert` would print.
inline std::string converted(const std::string& bytes, const files::FileOptions& options = {}) {
  return files::clean_text(files::parse_data_file(bytes, "f", options).series);
}

inline std::string refused(const std::string& bytes, const files::FileOptions& options = {}) {
  return refusal([&] { converted(bytes, options); });
}

}  // namespace hpp::test
