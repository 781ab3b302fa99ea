#include "problem/smps/smps.h"

#include <fmt/format.h>

#include <algorithm>

#include "problem/smps/stoch_file.h"
#include "support/error.h"

namespace hpp::smps {
namespace {

namespace fs = std::filesystem;
using Endings = std::initializer_list<const char*>;

const Endings kCoreEndings{".cor", ".core", ".mps"};
const Endings kTimeEndings{".tim", ".time"};
const Endings kStochEndings{".sto", ".stoch", ".stoc"};

bool ends_in(const fs::path& file, Endings endings) {
  return std::ranges::any_of(endings,
                             [&](const char* ending) { return capitals(file.extension()) == capitals(ending); });
}

fs::path beside(fs::path file, Endings endings, std::string_view advice) {
  for (const std::string ending : endings) {
    for (const std::string& spelling : {ending, capitals(ending)}) {
      std::error_code ignored;
      if (fs::exists(file.replace_extension(spelling), ignored)) return file;
    }
  }
  throw InputError(
      fmt::format("{}: there is no such file; {}", file.replace_extension(*endings.begin()).string(), advice));
}

}  // namespace

bool is_smps_name(const fs::path& file) {
  return ends_in(file, kCoreEndings) || ends_in(file, kTimeEndings) || ends_in(file, kStochEndings);
}

Program read_program(const Files& files) {
  const bool names_other = ends_in(files.core, kTimeEndings) || ends_in(files.core, kStochEndings);
  const fs::path core_file = names_other ? beside(files.core, kCoreEndings, "name the core file") : files.core;
  Program program;
  const Core core = read_core_file(core_file, program.warnings);
  Periods periods = read_time_file(
      files.time.empty() ? beside(core_file, kTimeEndings, "name the time file with --tim") : files.time, core);
  program.stoch_file =
      files.stoch.empty() ? beside(core_file, kStochEndings, "name the stoch file with --sto") : files.stoch;
  program.distribution = read_stoch_file(program.stoch_file, core, periods, program.warnings);
  program.maximise = core.maximise;
  for (size_t j = 0; j < periods.columns.size(); ++j) {
    if (periods.columns[j] < periods.stages.first_count()) program.first_stage_names.push_back(core.columns.list[j]);
  }
  program.stages = std::move(periods.stages);
  return program;
}

}  // namespace hpp::smps
