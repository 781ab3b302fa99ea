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

inline std::string converted_as(const std::string& name, const std::string& bytes,
                                const files::FileOptions& options = {}) {
  return files::clean_text(files::parse_data_file(bytes, name, options).series);
}

inline std::vector<std::string> warnings_on(const std::string& bytes, const files::FileOptions& options = {}) {
  return files::parse_data_file(bytes, "f", options).warnings;
}

}  // namespace hpp::test
