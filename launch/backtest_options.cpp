#include "backtest_options.h"

#include <algorithm>
#include <sstream>

namespace hpp {

std::vector<Option> backtest_options(std::vector<Option> own) {
  own.insert(own.end(),
             {{"--out", "DIR", "The folder for the results and the journal", Option::required},
              {"--from", "DAY", "The first day, as 2021-03-28 (default: backtest.from)"},
              {"--to", "DAY", "The last day (default: backtest.to)"},
              {"--policy", "A,B", "Only these policies", Option::repeated},
              {"--team-size", "K", "Ranks that share one day (default: 1 while days outnumber ranks)"},
              {"--fresh", "", "Discard the folder's journal and results, and start over"},
              {"--stop-after", "DURATION", "Start no day after this long (45m, 1h30m), and write partial results"},
              {"--task-log", "FILE", "Record each day's times and message sizes, as CSV"}});
  return with_solver_options(case_options(own));
}

std::vector<std::string> chosen_policies(const Arguments& arguments, const Case& source) {
  std::vector<std::string> names;
  for (const std::string& list : arguments.texts("--policy")) {
    // A name may hold a comma itself.
    const bool one_name = std::ranges::count(source.policies, list, &NamedPolicy::name) > 0;
    std::istringstream parts(list + (one_name ? '\n' : ','));
    for (std::string name; std::getline(parts, name, one_name ? '\n' : ',');) names.push_back(source.policy(name).name);
  }
  return names;
}

RunOptions run_options(const Arguments& arguments) {
  constexpr int kMaxTeamSize = 1'000'000;
  RunOptions options{.stop_after_s = arguments.seconds("--stop-after")};
  if (arguments.has("--team-size")) options.team_size = arguments.setting("--team-size").integer(1, kMaxTeamSize);
  if (arguments.has("--task-log")) options.task_log = arguments.text("--task-log");
  return options;
}

}  // namespace hpp
