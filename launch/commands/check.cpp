#include <fmt/format.h>

#include "backtest/backtest.h"
#include "report/data_report.h"
#include "series/suspects.h"
#include "shared_options.h"
#include "support/console.h"

namespace hpp {
namespace {

constexpr size_t kShownDays = 20;

std::string days_text(const RunRecord& run) {
  std::string text = fmt::format("\nA backtest from {} to {} runs {} days and skips {}.\n", to_string(run.from),
                                 to_string(run.to), run.days().size(), run.skipped.size());
  for (size_t i = 0; i < std::min(run.skipped.size(), kShownDays); ++i) {
    text += fmt::format("  {}: {}\n", to_string(run.skipped[i].day), run.skipped[i].reason);
  }
  return run.skipped.size() > kShownDays ? text + fmt::format("  and {} more\n", run.skipped.size() - kShownDays)
                                         : text;
}

int check(const Arguments& arguments, const Context& /*context*/) {
  const Case source = load_case(arguments);
  const LoadedData loaded = load_market_data(source.data, source.setup.calendar);
  std::string text = data_report_text(loaded, source.setup.calendar);
  std::vector<std::string> warnings = loaded.warnings;
  for (const std::string& note : suspect_data(loaded.data, source.setup.calendar)) warnings.push_back(note);
  if (!warnings.empty()) text += '\n';
  for (const std::string& warning : warnings) text += "warning: " + warning + '\n';
  print_result(text);  // first, as it explains whatever is refused below
  print_result(days_text(plan_run(source, loaded, {})));
  return kExitDone;
}

}  // namespace

Command check_command() {
  return {"check", "Show what a case's data were read as, their gaps, and the days that a backtest would skip",
          case_options(), "hppsolve check case.toml", check};
}

}  // namespace hpp
