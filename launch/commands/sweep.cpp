#include "sweep/sweep.h"

#include <fmt/format.h>

#include "backtest_options.h"
#include "support/console.h"
#include "support/error.h"
#include "support/tables.h"
#include "support/words.h"
#include "sweep/sweep_files.h"

namespace hpp {
namespace {

SweepRequest read_request(const Arguments& arguments) {
  std::vector<std::string> varied = arguments.texts("--vary");
  if (varied.empty() && !arguments.has("--seeds"))
    throw InputError("a sweep needs --vary or --seeds\nSee `hppsolve sweep --help`.");
  SweepRequest request{.settings = case_settings(arguments),
                       .file = arguments.text("CASE"),
                       .grid = read_grid(varied),
                       .folder = arguments.text("--out"),
                       .fresh = arguments.has("--fresh")};
  const Case first = case_at(request.settings, request.grid.point(0), request.file);
  request.policies = chosen_policies(arguments, first);
  if (arguments.has("--choose-until")) request.choose_until = arguments.setting("--choose-until").day();
  if (arguments.has("--seeds")) {
    std::vector<std::string> seeds(arguments.setting("--seeds").integer(1, kMostSweepParts));
    for (size_t i = 0; i < seeds.size(); ++i) seeds[i] = std::to_string(first.setup.seed + i);
    varied.push_back("seed=" + join(seeds, ","));
    request.grid = read_grid(varied);
  }
  return request;
}

void announce(size_t settings, const std::vector<Backtest*>& backtests) {
  const size_t days = backtests.front()->ledger().last_run().days().size();
  size_t runs = 0;
  size_t pending = 0;
  for (const Backtest* backtest : backtests) {
    runs += backtest->ledger().last_run().policies.size();
    pending += backtest->pending().size();
  }
  const size_t all = days * runs;
  print_note(fmt::format("settings: {}; days x distinct runs of a policy: {} x {}{}", settings, days, runs,
                         pending < all ? fmt::format("; {} of {} are in the journals", all - pending, all) : ""));
}

int sweep(const Arguments& arguments, const Context& context) {
  const RunOptions options = run_options(arguments);
  const SweepRequest request = read_request(arguments);
  Sweep sweep(request);
  const std::vector<Backtest*> backtests = sweep.backtests();
  announce(request.grid.size(), backtests);
  const RunFacts facts = run_backtests(backtests, context.network, context.services, options);
  for (const Backtest* backtest : backtests) write_result_files(backtest->ledger(), facts);
  const SweepJournals journals = read_journals(sweep.index(), request.folder);
  print_result(write_sweep_files(sweep.index(), journals, request.folder));
  print_note(
      fmt::format("results are in {}, after {}", request.folder.string(), duration_text(options.clock.seconds())));
  return journals.failed.empty() && journals.remaining == 0 ? kExitDone : kExitFailed;
}

}  // namespace

Command sweep_command() {
  return {"sweep", "Backtest a grid of settings as one job; carries on where it left off",
          backtest_options(
              {{"--vary", "KEY=V1,V2",
                "Try each of these TOML values; repeat it for a grid. A,B=[1,2],[3,4] moves keys together",
                Option::repeated},
               {"--seeds", "N", "Repeat each setting with N seeds, from the case's on, and give mean and spread"},
               {"--choose-until", "DAY",
                "Pick each policy's best setting on the days before DAY; report it on those after"}}),
          "mpirun -np 4 hppsolve sweep case.toml --out study --vary policy.robust.budget.up=2,8,15", sweep};
}

}  // namespace hpp
