#include "backtest/backtest.h"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <set>

#include "backtest/changes.h"
#include "case/handover.h"
#include "report/result_files.h"
#include "settings/formats.h"
#include "settlement/refill.h"
#include "support/error.h"
#include "support/version.h"

namespace hpp {
namespace {

// Where the case names no first or last day, the span of the day-ahead prices sets it.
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
    std::map<SeriesKey, Span> spans;  // over all issues
    for (const files::FileSeries& one : file.series) {
      Span& span = spans.try_emplace(one.key, one.values.span()).first->second;
      span = {std::min(span.start, one.values.span().start), std::max(span.end, one.values.span().end)};
    }
    for (const auto& [key, span] : spans) {
      series.emplace_back(Value::Table{{"name", key.name()},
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

Columns columns_of(const Case& source) {
  Columns columns = source.scheme->columns();
  if (source.follows_battery()) columns.days.insert(columns.days.end(), {{kBatteryStart}, {kBatteryCapacity}});
  return columns;
}

bool days_end_where_plans_start(const Plant& plant) {
  const HydrogenStorage tank = plant.hydrogen_storage.value_or(HydrogenStorage());
  return plant.battery.start_mwh() == plant.battery.end_mwh() && tank.start_kg == tank.end_kg;
}

void note_stale_days(const Ledger& ledger, const Logger& log) {
  const RunRecord& run = ledger.last_run();
  const std::vector<Day> days = run.days();
  size_t stale = 0;
  for (const std::string& name : run.policies)
    stale += std::ranges::count_if(days, [&](Day day) { return ledger.find(name, day) != ledger.latest(name, day); });
  if (stale > 0)
    log.note(fmt::format("{}: {} finished day(s) depend on earlier days that now differ, and are run again",
                         ledger.path().string(), stale));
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
  std::vector<const DayRunner*> chosen;
  chosen.reserve(names.size());
  for (const std::string& name : names) chosen.push_back(source.policy(name).runner.get());
  for (const DayRunner* policy : chosen) policy->require_series(data);

  RunRecord run{.version = std::string(version()),
                .settings = source.settings,
                .policies = {names.begin(), names.end()},
                .columns = columns_of(source),
                .assumptions = source.scheme->assumptions(data),
                .data = describe_data(loaded, source.setup.calendar)};
  if (loaded.synthetic) run.assumptions.insert(run.assumptions.begin(), "The data are synthetic.");
  if (source.carry_over && !days_end_where_plans_start(source.setup.plant))
    run.assumptions.emplace_back(
        "Plans assumed the case's starting levels, though each day took over from one that aimed for other end "
        "levels.");
  if (const std::optional<std::string> note = refill_assumption(source.setup.plant, source.carry_over))
    run.assumptions.push_back(*note);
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
                   bool fresh, const Logger& log)
    : study_{source, data}, lock_(make_folder(folder), log), ledger_(folder) {
  for (const auto& [name, path] : source.data.bid_files) {
    std::error_code absent;
    if (std::filesystem::equivalent(path, folder / "bids.csv", absent))
      throw InputError(fmt::format("{}: the results would replace these bids; choose another --out", path.string()));
  }
  if (fresh) remove_result_files(folder);
  const JournalScan scan = fresh ? JournalScan() : ledger_.load();
  if (scan.damaged > 0)
    log.note(fmt::format("{}: ignoring {} damaged record(s); the days concerned are run again", ledger_.path().string(),
                         scan.damaged));
  refuse_changes(ledger_, run, source, data);
  run.run = study_.run = ledger_.next_run();
  journal_.emplace(ledger_.path(), scan.end);
  journal_->append(to_record(run));
  ledger_.note(run);
  ledger_.check_chains();
  note_stale_days(ledger_, log);
}

Task Backtest::task(int policy, Day day) const {
  const Ledger::Entry* entry = ledger_.latest(study_.source.policies[policy].name, day);
  return {.policy = policy, .day = day, .isolated = entry && entry->state != DayState::finished};
}

bool Backtest::is_finished(const Task& task) const {
  const Ledger::Entry* entry = ledger_.find(study_.source.policies[task.policy].name, task.day);
  return entry && entry->state == DayState::finished;
}

std::vector<Task> Backtest::pending() const {
  const RunRecord& run = ledger_.last_run();
  const std::vector<Day> days = run.days();
  std::vector<Task> tasks;
  for (const std::string& name : run.policies) {
    const int policy = static_cast<int>(&study_.source.policy(name) - study_.source.policies.data());
    for (const Day day : days)
      if (const Task next = task(policy, day); !is_finished(next)) tasks.push_back(next);
  }
  return tasks;
}

double Backtest::expected_cost(const Task& task) const {
  const NamedPolicy& named = study_.source.policies[task.policy];
  const Ledger::Entry* entry = ledger_.find(named.name, task.day);
  // Days that failed before go last, or slow failures could use up one job after another.
  if (entry && entry->state == DayState::failed) return 0;
  return named.runner->relative_cost();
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
  const bool chained = study_.source.chains_days(study_.source.policies[task.policy]);
  ledger_.note(chained ? read_day_heading(parse_json(attempt.record, "a day's record")) : heading(task, attempt.state),
               journal_->append(attempt.record));
}

void Backtest::sync() {
  ledger_.check_chains();
  journal_->sync();
  lock_.check();
}

}  // namespace hpp
