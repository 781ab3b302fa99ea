#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "settings/value.h"

// The parsers throw InputError, with `file` and the line.
namespace hpp {

inline constexpr int kMaxNesting = 32;
inline constexpr size_t kMaxTableKeys = 10'000;
inline constexpr size_t kMaxValues = 20'000'000;

Value parse_toml(std::string_view text, const std::string& file);
Value parse_json(std::string_view text, const std::string& file);
// Read and parse a file of at most 1 MiB (TOML) or 256 MiB (JSON).
Value load_toml(const std::filesystem::path& path);
Value load_json(const std::filesystem::path& path);

// Applies one `--set KEY=VALUE`. The value is TOML; a bare word is taken as text.
void apply_override(Value& root, const std::string& assignment, std::string_view option = "--set");

// Numbers come out in the shortest form that reads back exactly; one that is not finite is null.
std::string to_json_line(const Value& value);
// Indented, with each list of numbers on one line, and a final newline.
std::string to_json(const Value& value);

}  // namespace hpp
