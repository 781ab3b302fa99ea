#include <fmt/format.h>

#include "api/api.h"
#include "report/forecast_coverage.h"
#include "series/suspects.h"

namespace hpp::api {
namespace {

bool holds_other_text(const std::filesystem::path& path, const std::string& text) {
  std::error_code absent;
  const std::uintmax_t size = std::filesystem::file_size(path, absent);
  return !absent && (size != text.size() || read_file(path, size) != text);
}

}  // namespace

CheckResult check(const CaseFile& source) {
  const Case checked = load_case(source.path, source.overrides);
  CheckResult result{checked.setup.calendar, load_market_data(checked.data, checked.setup.calendar)};
  for (const std::string& note : suspect_data(result.loaded.data, result.calendar))
    result.loaded.warnings.push_back(note);
  result.coverage = forecast_coverage_text(result.loaded.data, result.calendar, checked.scheme->timetable());
  try {
    result.run = plan_run(checked, result.loaded, {});
  } catch (const InputError& error) {
    result.refusal = error.what();
  }
  return result;
}

files::DataFile convert(const std::filesystem::path& file, const files::FileOptions& options, const Logger& log) {
  files::DataFile converted = files::read_data_file(file, options);
  log.warn(converted.warnings);
  return converted;
}

std::filesystem::path init(const std::filesystem::path& folder, const std::string& scheme) {
  const Setting name = Setting(Value::Table{{"scheme", scheme}}, "init")["scheme"];
  const std::vector<ExampleFile> example = schemes().at(name.choice(scheme_names())).example();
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
  return folder / "case.toml";
}

}  // namespace hpp::api
