#include "settings/settings_file.h"

#include "settings/formats.h"
#include "support/encoding.h"

namespace hpp {

Value load_toml(const std::filesystem::path& path) {
  return parse_toml(to_utf8(read_file(path, kMaxTomlBytes)), path.string());
}

Value load_json(const std::filesystem::path& path) {
  return parse_json(to_utf8(read_file(path, kMaxJsonBytes)), path.string());
}

}  // namespace hpp
