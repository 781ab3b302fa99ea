#include "commands/command.h"
#include "engine/core/option_settings.h"
#include "settings/formats.h"

namespace hpp {
namespace {

// The options that are short for --set, as KEY=VALUE.
std::vector<std::string> shorthand_overrides(const Arguments& arguments) {
  std::vector<std::string> overrides;
  const auto set = [&](const std::string& key, const Value& value) {
    overrides.push_back(key + '=' + to_json_line(value));
  };
  if (arguments.has("--from")) set("backtest.from", to_string(arguments.setting("--from").day()));
  if (arguments.has("--to")) set("backtest.to", to_string(arguments.setting("--to").day()));
  if (arguments.has("--gap")) set("solver.gap", arguments.setting("--gap").number());
  if (arguments.has("--effort")) set("solver.effort", arguments.setting("--effort").number());
  if (arguments.has("--method")) set("solver.method", arguments.text("--method"));
  if (arguments.has("--time-limit")) set("solver.time_limit_s", arguments.seconds("--time-limit"));
  return overrides;
}

}  // namespace

std::vector<Option> case_options(const std::vector<Option>& own) {
  std::vector<Option> options{
      {"CASE", "", "The case file (TOML), or - for standard input", Option::required},
      {"--set", "KEY=VALUE", "Override a key of the case file, with a TOML value; may be repeated", Option::repeated}};
  options.insert(options.end(), own.begin(), own.end());
  return options;
}

std::vector<Option> with_solver_options(std::vector<Option> own) {
  own.insert(own.end(),
             {{"--gap", "G", "Stop at this proved relative gap (default 0.01)"},
              {"--time-limit", "S", "Stop a plan after S seconds; results then depend on the machine"},
              {"--method", "M", "decomposition (default), textbook or extensive"},
              {"--effort", "E", "Scale the limits on nodes and cuts (default 1); results still repeat exactly"}});
  return own;
}

api::CaseFile case_file(const Arguments& arguments) {
  api::CaseFile source{arguments.text("CASE"), arguments.texts("--set")};
  for (const std::string& assignment : shorthand_overrides(arguments)) source.overrides.push_back(assignment);
  return source;
}

SolveOptions solve_options(const Arguments& arguments) {
  Value settings = Value::Table();
  for (const std::string& assignment : shorthand_overrides(arguments)) apply_override(settings, assignment);
  return read_solve_options(Setting(settings, "options")["solver"]);
}

}  // namespace hpp
