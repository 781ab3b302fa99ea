#include <fmt/format.h>

#include "command.h"
#include "simulation/scheme.h"
#include "support/console.h"
#include "support/error.h"
#include "support/files.h"

namespace hpp {
namespace {

bool holds_other_text(const std::filesystem::path& path, const std::string& text) {
  std::error_code absent;
  const std::uintmax_t size = std::filesystem::file_size(path, absent);
  return !absent && (size != text.size() || read_file(path, size) != text);
}

int init(const Arguments& arguments, const Context& /*context*/) {
  const std::vector<std::string> names = scheme_names();
  const SchemeEntry& scheme = schemes().at(arguments.has("--scheme") ? arguments.setting("--scheme").choice(names) : 0);
  const std::vector<ExampleFile> example = scheme.example();
  const std::filesystem::path folder = arguments.text("DIR");
  for (const ExampleFile& file : example) {
    if (!holds_other_text(folder / file.name, file.text)) continue;
    throw InputError(
        fmt::format("{}: exists, and is not the example's; choose another folder", (folder / file.name).string()));
  }
  std::error_code failure;
  std::filesystem::create_directories(folder, failure);
  if (failure == std::errc::no_space_on_device) throw Error(fmt::format("{}: {}", folder.string(), failure.message()));
  if (failure) throw InputError(fmt::format("{}: cannot make this folder: {}", folder.string(), failure.message()));
  for (const ExampleFile& file : example) replace_file(folder / file.name, file.text);
  print_result(fmt::format("Wrote {} and its synthetic data. Its first lines show the commands to try.\n",
                           (folder / "case.toml").string()));
  return kExitDone;
}

}  // namespace

Command init_command() {
  return {"init",
          "Write a commented case file and synthetic data to start from",
          {{"DIR", "", "The folder, which is made if need be; no file in it is overwritten", Option::required},
           {"--scheme", "NAME", "The trading scheme (default: reserve)"}},
          "hppsolve init example",
          init};
}

}  // namespace hpp
