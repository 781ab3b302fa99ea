#include "api/api.h"
#include "settings/formats.h"
#include "support/encoding.h"
#include "support/files.h"

namespace hpp::api {

std::filesystem::path case_name(const std::filesystem::path& path) { return path == "-" ? "<stdin>" : path; }

Value case_settings(const CaseFile& source) {
  Value settings = source.path == "-" ? parse_toml(to_utf8(read_file("/dev/stdin", kMebibyte)), case_name(source.path))
                                      : load_toml(source.path);
  for (const std::string& assignment : source.overrides) apply_override(settings, assignment);
  return settings;
}

Case load_case(const std::filesystem::path& path, const std::vector<std::string>& overrides) {
  return read_case(case_settings({path, overrides}), case_name(path));
}

}  // namespace hpp::api
