#include "settings/settings_file.h"

#include "settings/formats.h"

namespace hpp {

Value load_toml(const std::filesystem::path& path) { return parse_toml(read_file(path, kMaxTomlBytes), path.string()); }

Value load_json(const std::filesystem::path& path) { return parse_json(read_file(path, kMaxJsonBytes), path.string()); }

}  // namespace hpp
