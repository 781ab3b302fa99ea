#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <sstream>

#include "api/api.h"
#include "backtest/data_warnings.h"
#include "backtest/leader.h"
#include "report/page.h"
#include "support/words.h"
#include "sweep/sweep.h"
#include "sweep/sweep_files.h"

namespace hpp::api {
namespace {

std::vector<std::string> chosen_policies(const std::vector<std::string>& lists, const Case& source) {
  std::vector<std::string> names;
  for (const std::string& list : lists) {
    // A name may hold a comma itself.
    const char separator = std::ranges::count(source.policies, list, &NamedPolicy::name) > 0 ? '\n' : ',';
    std::istringstream parts(list + separator);
    for (std::string name; std::getline(parts, name, separator);) names.push_back(source.policy(name).name);
  }
  return names;
}

// "DAYS x POLICIES", and how many of those are finished already.
std::string workload_text(const std::vector<Backtest*>& backtests, std::string_view journals) {
  const size_t days = backtests.front()->ledger().last_run().days().size();
  size_t policies = 0;
  size_t pending = 0;
  for (const Backtest* one : backtests) {
    policies += one->ledger().last_run().policies.size();
    pending += one->pending().size();
  }
  const size_t all = days * policies;
  return fmt::format("{} x {}{}", days, policies,
                     pending < all ? fmt::format("; {} of {} are in the {}", all - pending, all, journals) : "");
}

SweepPlan plan_sweep(const SweepRequest& request) {
  const BacktestRequest& base = request.base;
  SweepPlan plan{.settings = case_settings(base.source),
                 .file = case_name(base.source.path),
                 .choose_until = request.choose_until,
                 .folder = base.folder,
                 .fresh = base.fresh};
  plan.grid = read_grid(request.varied);
  const Case first = case_at(plan.settings, plan.grid.point(0), plan.file);
  plan.policies = chosen_policies(base.policies, first);
  if (request.seeds <= 0) return plan;
  std::vector<std::string> seeds(request.seeds);
  for (size_t i = 0; i < seeds.size(); ++i) seeds[i] = std::to_string(first.setup.seed + i);
  std::vector<std::string> varied = request.varied;
  varied.push_back("seed=" + join(seeds, ","));
  plan.grid = read_grid(varied);
  return plan;
}

// It takes no lock, so that it can show a run in progress.
std::filesystem::path write_page(const std::filesystem::path& folder, const std::function<void(ReplacedFile&)>& fill) {
  ReplacedFile page(folder / kPageName, fmt::format(".{}.part", getpid()));
  fill(page);
  page.commit();
  return folder / kPageName;
}

}  // namespace

void serve_requests(const Context& context) {
  serve(context.network, context.services,
        [&](const Bytes& job) { lead_team(context.network, context.services, job); });
}

BacktestResult backtest(const BacktestRequest& request, const Context& context) {
  const Stopwatch clock;
  const Case source = load_case(request.source.path, request.source.overrides);
  const std::vector<std::string> policies = chosen_policies(request.policies, source);
  const LoadedData loaded = load_market_data(source.data, source.setup.calendar);
  context.log.warn(loaded.warnings);
  const RunRecord run = plan_run(source, loaded, policies);
  context.log.warn(warnings_on_used_data(source, loaded, run.policies, run.days()));
  Backtest job(source, loaded.data, run, request.folder, request.fresh, context.log);
  context.log.note("days x policies: " + workload_text({&job}, "journal"));
  const RunFacts facts = run_backtests({&job}, context.network, context.services, request.options, clock, context.log);
  return {job.ledger().last_run(), write_result_files(job.ledger(), facts)};
}

SweepResult sweep(const SweepRequest& request, const Context& context) {
  const Stopwatch clock;
  const SweepPlan plan = plan_sweep(request);
  Sweep job(plan, context.log);
  const std::vector<Backtest*> parts = job.backtests();
  context.log.note(fmt::format("settings: {}; days x distinct runs of a policy: {}", plan.grid.size(),
                               workload_text(parts, "journals")));
  const RunFacts facts =
      run_backtests(parts, context.network, context.services, request.base.options, clock, context.log);
  for (const Backtest* part : parts) write_result_files(part->ledger(), facts);
  SweepResult result{job.index(), read_journals(job.index(), plan.folder)};
  result.rows = measure_rows(result.index, result.journals);
  write_sweep_files(result.index, result.journals, result.rows, plan.folder);
  return result;
}

std::filesystem::path report(const std::filesystem::path& folder, const Logger& log) {
  Ledger ledger(folder);
  if (const int damaged = ledger.load().damaged; damaged > 0)
    log.note(fmt::format("{}: ignoring {} damaged record(s)", ledger.path().string(), damaged));
  if (ledger.has_run()) return write_page(folder, [&](ReplacedFile& page) { write_report(ledger, page); });
  if (!std::filesystem::exists(folder / kSweepIndexName))
    throw InputError(folder.string() + ": holds no journal; name the --out folder of a backtest or a sweep");
  const SweepIndex index = load_index(folder);
  const SweepJournals journals = read_journals(index, folder);
  const std::string html = sweep_page(index, journals, measure_rows(index, journals));
  return write_page(folder, [&](ReplacedFile& page) { page.write(html); });
}

}  // namespace hpp::api
