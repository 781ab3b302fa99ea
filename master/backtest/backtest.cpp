#include "backtest/backtest.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cstring>
#include <set>

#include "backtest/changes.h"
#include "report/result_files.h"
#include "support/console.h"
#include "support/error.h"
#include "support/version.h"

namespace hpp {
namespace {

// Where the case names no day, the day-ahead prices set it.
void choose_span(const Case& source, const MarketData& data, RunRecord& run) {
  const TimeSeries& prices = data[Series::day_ahead_price];
  if (prices.empty() && !(source.from && source.to))
    throw InputError(fmt::format("{}: set backtest.from and backtest.to, or give --from and --to", source.file));
  const Calendar& calendar = source.setup.calendar;
  run.from = source.from ? *source.from : calendar.day_of(prices.span().start);
  run.to = source.to ? *source.to : calendar.day_of(prices.span().end - 1);
  if (!source.from) run.from = std::min(run.from, run.to);
  if (!source.to) run.to = std::max(run.from, run.to);
}

Value describe_data(const LoadedData& loaded, const Calendar& calendar) {
  Value::List files;
  for (const files::DataFile& file : loaded.files) {
    Value::List series;
    for (const files::FileSeries& one : file.series) {
      if (one.values.empty()) continue;
      const Span span = one.values.span();
      series.emplace_back(Value::Table{{"name", info(one.series).name},
                                       {"from", to_string(calendar.day_of(span.start))},
                                       {"to", to_string(calendar.day_of(span.end - 1))}});
    }
    files.emplace_back(Value::Table{
        {"name", std::filesystem::path(file.name).filename().string()}, {"area", file.area}, {"series", series}});
  }
  Value::Table filled;
  for (const auto& [series, seconds] : loaded.filled_seconds)
    filled.push_back({std::string(info(series).name), seconds / kMinute});
  return Value::Table{
      {"synthetic", loaded.synthetic}, {"warnings", loaded.warnings}, {"files", files}, {"filled_minutes", filled}};
}

}  // namespace

const std::filesystem::path& make_folder(const std::filesystem::path& folder) {
  std::error_code failure;
  std::filesystem::create_directories(folder, failure);
  if (!failure && access(folder.c_str(), W_OK) != 0) failure.assign(errno, std::generic_category());
  if (!failure) return folder;
  const std::string message =
      fmt::format("{}: cannot be the folder for results: {}", folder.string(), failure.message());
  if (failure == std::errc::no_space_on_device) throw Error(message);
  throw InputError(message);
}

RunRecord plan_run(const Case& source, const LoadedData& loaded, const std::vector<std::string>& policies) {
  const MarketData& data = loaded.data;
  std::set<std::string> names(policies.begin(), policies.end());
  if (names.empty())
    for (const NamedPolicy& named : source.policies) names.insert(named.name);
  std::vector<const Policy*> chosen;
  chosen.reserve(names.size());
  for (const std::string& name : names) chosen.push_back(source.policy(name).policy.get());
  for (const Policy* policy : chosen) policy->require_series(data);

  RunRecord run{.version = std::string(version()),
                .settings = source.settings,
                .policies = {names.begin(), names.end()},
                .columns = source.scheme->columns(),
                .assumptions = source.scheme->assumptions(data),
                .data = describe_data(loaded, source.setup.calendar)};
  if (loaded.synthetic) run.assumptions.insert(run.assumptions.begin(), "The data are synthetic.");
  choose_span(source, data, run);
  for (Day day = run.from; day <= run.to; ++day) {
    std::optional<std::string> reason;
    for (size_t i = 0; i < chosen.size() && !reason; ++i) reason = chosen[i]->lacks(data, day);
    if (reason) run.skipped.push_back({day, *reason});
  }
  if (run.days().empty())
    throw InputError(
        fmt::format("{}: no day from {} to {} has the data that it needs; the first: {}\n"
                    "`hppsolve check` shows what the data cover.",
                    source.file, to_string(run.from), to_string(run.to), run.skipped.front().reason));
  return run;
}

Backtest::Backtest(const Case& source, const MarketData& data, RunRecord run, const std::filesystem::path& folder,
                   bool fresh)
    : study_{source, data}, lock_(make_folder(folder)), ledger_(folder) {
  if (fresh) remove_result_files(folder);
  const JournalScan scan = fresh ? JournalScan() : ledger_.load();
  if (scan.damaged > 0)
    print_note(fmt::format("{}: ignoring {} damaged record(s); the days concerned are run again",
                           ledger_.path().string(), scan.damaged));
  refuse_changes(ledger_, run, source, data);
  run.run = study_.run = ledger_.next_run();
  journal_.emplace(ledger_.path(), scan.end);
  journal_->append(to_record(run));
  ledger_.note(run);
}

std::vector<Task> Backtest::pending() const {
  const RunRecord& run = ledger_.last_run();
  const std::vector<Day> days = run.days();
  std::vector<Task> tasks;
  for (const std::string& name : run.policies) {
    const int policy = static_cast<int>(&study_.source.policy(name) - study_.source.policies.data());
    for (const Day day : days) {
      const Ledger::Entry* entry = ledger_.find(name, day);
      if (!entry || entry->state != DayState::finished)
        tasks.push_back({.policy = policy, .day = day, .isolated = entry != nullptr});
    }
  }
  return tasks;
}

double Backtest::expected_cost(const Task& task) const {
  const NamedPolicy& named = study_.source.policies[task.policy];
  const Ledger::Entry* entry = ledger_.find(named.name, task.day);
  // Days that failed before go last, or slow failures could use up one job after another.
  if (entry && entry->state == DayState::failed) return 0;
  return named.policy->relative_cost() * named.policy->relative_difficulty(study_.data, task.day);
}

DayHeading Backtest::heading(const Task& task, DayState state) const {
  return {state, study_.run, study_.source.policies[task.policy].name, task.day};
}

void Backtest::start(const Task& task) {
  lock_.check();
  const DayHeading started = heading(task, DayState::started);
  ledger_.note(started, journal_->append(to_record(DayRecord{started})));
}

void Backtest::finish(const Task& task, const Attempt& attempt) {
  lock_.check();
  ledger_.note(heading(task, attempt.state), journal_->append(attempt.record));
}

void Backtest::sync() {
  journal_->sync();
  lock_.check();
}

}  // namespace hpp
