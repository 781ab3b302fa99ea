#include <fmt/core.h>

#include <algorithm>
#include <sstream>

#include "backtest/run.h"
#include "series/data_files.h"
#include "shared_options.h"
#include "support/console.h"
#include "support/tables.h"

namespace hpp {
namespace {

constexpr int kMaxTeamSize = 1'000'000;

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
  RunOptions options{.stop_after_s = arguments.seconds("--stop-after")};
  if (arguments.has("--team-size")) options.team_size = arguments.setting("--team-size").integer(1, kMaxTeamSize);
  if (arguments.has("--task-log")) options.task_log = arguments.text("--task-log");
  return options;
}

void announce(const Backtest& backtest) {
  const RunRecord& run = backtest.ledger().last_run();
  const size_t days = run.days().size();
  const size_t all = days * run.policies.size();
  const size_t pending = backtest.pending().size();
  print_note(fmt::format("days x policies: {} x {}{}", days, run.policies.size(),
                         pending < all ? fmt::format("; {} of {} are in the journal", all - pending, all) : ""));
}

int backtest(const Arguments& arguments, const Context& context) {
  const RunOptions options = run_options(arguments);
  const Case source = load_case(arguments);
  const std::vector<std::string> policies = chosen_policies(arguments, source);
  const LoadedData loaded = load_market_data(source.data, source.setup.calendar);
  for (const std::string& warning : loaded.warnings) print_note("warning: " + warning);
  RunRecord run = plan_run(source, loaded.data, policies);
  run.data = Value::Table{{"synthetic", loaded.synthetic}, {"warnings", loaded.warnings}};
  if (loaded.synthetic) run.assumptions.insert(run.assumptions.begin(), "The data are synthetic.");

  const std::string& folder = arguments.text("--out");
  Backtest backtest(source, loaded.data, std::move(run), folder, arguments.has("--fresh"));
  announce(backtest);
  const RunFacts facts = run_backtests({&backtest}, context.network, context.services, options);
  const Summary summary = write_result_files(backtest.ledger(), facts);
  print_result(summary_text(summary, backtest.ledger().last_run()));
  print_note(fmt::format("results are in {}, after {}", folder, duration_text(options.clock.seconds())));
  return summary.failed.empty() && summary.remaining == 0 ? kExitDone : kExitFailed;
}

}  // namespace

Command backtest_command() {
  return {"backtest", "Plan, replay and settle each day of a case; carries on where it left off",
          with_solver_options(case_options(
              {{"--out", "DIR", "The folder for the results and the journal", Option::required},
               {"--from", "DAY", "The first day, as 2021-03-28 (default: backtest.from)"},
               {"--to", "DAY", "The last day (default: backtest.to)"},
               {"--policy", "A,B", "Only these policies", Option::repeated},
               {"--team-size", "K", "Ranks that share one day (default: 1 while days outnumber ranks)"},
               {"--fresh", "", "Discard the folder's journal and results, and start over"},
               {"--stop-after", "DURATION", "Start no day after this long (45m, 1h30m), and write partial results"},
               {"--task-log", "FILE", "Record each day's times and message sizes, as CSV"}})),
          "mpirun -np 4 hppsolve backtest case.toml --out year --set policy.robust.budget.up=8", backtest};
}

}  // namespace hpp
