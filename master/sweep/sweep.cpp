#include "sweep/sweep.h"

#include <fmt/format.h>

#include "backtest/data_warnings.h"
#include "settings/formats.h"
#include "support/error.h"
#include "sweep/sweep_files.h"

namespace hpp {
namespace {

// Totals are comparable only over the same days, so a day that one setting cannot run is skipped for all.
void share_days(std::vector<RunRecord>& runs, SweepIndex& index) {
  index.from = std::ranges::max_element(runs, {}, &RunRecord::from)->from;
  index.to = std::ranges::min_element(runs, {}, &RunRecord::to)->to;
  std::map<Day, std::string> reasons;
  for (const RunRecord& run : runs)
    for (const SkippedDay& skipped : run.skipped) reasons.try_emplace(skipped.day, skipped.reason);
  for (const auto& [day, reason] : reasons)
    if (day >= index.from && day <= index.to) index.skipped.push_back({day, reason});
  if (index.days().empty()) throw InputError("--vary: no day has the data that all settings need");
  for (RunRecord& run : runs) {
    run.from = index.from;
    run.to = index.to;
    run.skipped = index.skipped;
  }
}

void check_choice_day(const SweepIndex& index) {
  const std::vector<Day> days = index.days();
  if (!index.choose_until || (days.front() < *index.choose_until && *index.choose_until < days.back())) return;
  throw InputError(fmt::format("--choose-until {}: needs days before it and after it, but the sweep covers {} to {}",
                               to_string(*index.choose_until), to_string(days.front()), to_string(days.back())));
}

}  // namespace

Sweep::Sweep(const SweepPlan& plan, const Logger& log) : index_{.choose_until = plan.choose_until} {
  const std::vector<SweepPart> parts = split_into_parts(plan.settings, plan.file, plan.grid, plan.policies, index_);
  for (const SweepPart& part : parts) cases_.push_back(read_case(part.settings, plan.file));
  std::vector<RunRecord> runs;
  runs.reserve(parts.size());
  for (size_t i = 0; i < parts.size(); ++i)
    runs.push_back(plan_run(cases_[i], data_of(cases_[i], log), {parts[i].policies.begin(), parts[i].policies.end()}));
  share_days(runs, index_);
  check_choice_day(index_);
  std::set<std::string> warnings;
  for (size_t i = 0; i < parts.size(); ++i) {
    for (std::string& text :
         warnings_on_used_data(cases_[i], data_of(cases_[i], log), runs[i].policies, runs[i].days()))
      warnings.insert(std::move(text));
  }
  log.warn({warnings.begin(), warnings.end()});

  if (std::filesystem::exists(plan.folder / kJournalName))
    throw InputError(fmt::format("{}: holds a backtest; choose another --out", plan.folder.string()));
  lock_.emplace(make_folder(plan.folder), log);
  if (plan.fresh) remove_sweep_files(plan.folder);
  for (size_t i = 0; i < parts.size(); ++i)
    backtests_.emplace_back(cases_[i], data_of(cases_[i], log).data, std::move(runs[i]), plan.folder / parts[i].folder,
                            plan.fresh, log);
  save_index(index_, plan.folder);
}

const LoadedData& Sweep::data_of(const Case& source, const Logger& log) {
  std::string reading;
  for (const char* key : {"data", "timezone", "step_minutes"}) reading += to_json_line(source.settings.at(key));
  for (const char* generator : {"wind", "solar"}) {
    const Value* table = source.settings.at("plant").find(generator);
    if (const Value* weather = table ? table->find("weather") : nullptr)
      reading += fmt::format("{}{}{}", generator, to_json_line(*weather), source.setup.history_days);
  }
  const auto [entry, is_new] = data_.try_emplace(reading);
  if (is_new) {
    entry->second = load_market_data(source.data, source.setup.calendar);
    log.warn(entry->second.warnings);
  }
  return entry->second;
}

std::vector<Backtest*> Sweep::backtests() {
  std::vector<Backtest*> all;
  for (Backtest& backtest : backtests_) all.push_back(&backtest);
  return all;
}

}  // namespace hpp
