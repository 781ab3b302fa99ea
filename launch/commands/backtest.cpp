#include <fmt/format.h>

#include "backtest_options.h"
#include "series/files/case_data.h"
#include "support/console.h"
#include "support/tables.h"

namespace hpp {
namespace {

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
  RunRecord run = plan_run(source, loaded, policies);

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
  return {"backtest", "Plan, replay and settle each day of a case; carries on where it left off", backtest_options(),
          "mpirun -np 4 hppsolve backtest case.toml --out year --set policy.robust.budget.up=8", backtest};
}

}  // namespace hpp
