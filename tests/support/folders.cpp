#include "support/folders.h"

#include <cstdlib>
#include <fstream>

#include "settings/formats.h"
#include "support/error.h"
#include "support/files.h"

namespace hpp::test {

// The paths are found at run time, so that the objects are the same in every checkout and a compiler cache can share
// them.
std::filesystem::path source_path(const std::string& relative) {
  const std::filesystem::path build = std::filesystem::read_symlink("/proc/self/exe").parent_path();
  return std::filesystem::path(read_text(build / "source_folder.txt")) / relative;
}

std::filesystem::path shared_path(const std::string& relative) {
  const char* folder = std::getenv("HPPSOLVE_SHARED");
  return (folder ? folder : source_path("../shared")) / relative;
}

std::string read_text(const std::filesystem::path& path) { return read_file(path, 1024 * kMebibyte); }

std::string comparable_results(const std::filesystem::path& folder) {
  Value summary = parse_json(read_text(folder / "summary.json"), "summary.json");
  for (const char* key : {"seconds", "ranks", "team_size", "timing"}) summary.erase(key);
  return read_text(folder / "days.csv") + read_text(folder / "steps.csv") + to_json(summary);
}

TempFolder::TempFolder() {
  std::string name = std::filesystem::temp_directory_path() / "hppsolve-XXXXXX";
  if (!mkdtemp(name.data())) throw Error("cannot make " + name);
  path_ = name;
}

TempFolder::~TempFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::string TempFolder::write(const std::string& name, const std::string& text) const {
  const std::filesystem::path file = path_ / name;
  std::filesystem::create_directories(file.parent_path());
  std::ofstream(file, std::ios::binary) << text;
  return file;
}

}  // namespace hpp::test
