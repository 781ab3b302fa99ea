#pragma once

#include <filesystem>

#include "settings/value.h"
#include "support/files.h"

namespace hpp {

inline constexpr size_t kMaxTomlBytes = kMebibyte;
inline constexpr size_t kMaxJsonBytes = 256 * kMebibyte;

// A user's file. These throw InputError.
Value load_toml(const std::filesystem::path& path);
Value load_json(const std::filesystem::path& path);

}  // namespace hpp
