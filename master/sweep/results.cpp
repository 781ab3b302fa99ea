#include "sweep/results.h"

#include <fmt/format.h>

#include <algorithm>

#include "case/handover.h"
#include "journal/ledger.h"
#include "report/summary.h"

namespace hpp {
namespace {

template <class Item>
void add_once(std::vector<Item>& items, const Item& item) {
  if (std::find(items.begin(), items.end(), item) == items.end()) items.push_back(item);
}

void note_run(const RunRecord& run, SweepJournals& all) {
  all.version = run.version;
  for (const Column& column : run.columns.days)
    if (column.name != kBatteryStart && column.name != kBatteryCapacity) add_once(all.columns, column.name);  // no sums
  for (const std::string& assumption : run.assumptions) add_once(all.assumptions, assumption);
  for (const auto& [key, value] : run.data.table()) {
    Value& joined = all.data[key];
    if (joined.is_null() || value == Value(true)) joined = value;
    if (value.is_list())
      for (const Value& item : value.list()) add_once(joined.list(), item);
    if (value.is_table())
      for (const Value::Member& member : value.table()) joined[member.key] = member.value;
  }
}

void read_days(const Ledger& ledger, const SweepRun& run, const std::vector<Day>& days, SweepJournals& all) {
  const Ownership ownership = ledger.has_run() ? stored_ownership(ledger.last_run().settings) : Ownership();
  all.has_ageing |= ownership.ageing.has_value();
  all.has_economics |= ownership.economics.has_value();
  OwnerBook book(ownership);
  for (const Day day : days) {
    const Ledger::Entry* entry = ledger.find(run.policy, day);
    if (!ledger.is_settled(entry)) {
      ++all.remaining;
      continue;
    }
    DayRecord record = ledger.read(*entry);
    record.heading.policy = fmt::format("{} in {}", run.policy, run.folder);
    if (entry->state == DayState::failed) {
      all.failed.push_back(record.heading);
      continue;
    }
    if (!record.heading.reason.empty()) all.retried.push_back(record.heading);
    for (const auto& [name, total] : record.result.totals)
      if (!is_missing(total)) all.runs[run][name][day] = total;
    book.add(record);
  }
  all.owners[run] = book.figures();
}

SpanFigures measure_span(const SweepCell& cell, const SweepJournals& journals, Day first, Day last) {
  SpanFigures span;
  std::map<Day, std::vector<double>> seeds_by_day;
  for (const SweepRun& run : cell.runs)
    for (const auto& [day, profit] : journals.runs.at(run).at("profit_eur")) seeds_by_day[day].push_back(profit);
  for (const auto& [day, profits] : seeds_by_day)
    if (day >= first && day <= last && profits.size() == cell.runs.size()) span.profits[day] = mean_of(profits);
  if (span.profits.empty()) return span;
  for (const SweepRun& run : cell.runs) {
    for (const auto& [name, column] : journals.runs.at(run)) {
      double& total = span.totals[name].emplace_back();
      for (const auto& [day, value] : column) total += span.profits.contains(day) ? value : 0;
    }
  }
  return span;
}

// Risk is measured seed by seed, since the mean over seeds is less volatile than any one of them.
void measure_risk(const SweepJournals& journals, SweepRow& row) {
  std::vector<double> volatilities;
  std::vector<double> sharpes;
  std::vector<double> worst_days;
  for (const SweepRun& run : row.cell.runs) {
    const auto& columns = journals.runs.at(run);
    DailyProfits profits = columns.at("profit_eur");
    std::erase_if(profits, [&](const auto& entry) { return !row.all.profits.contains(entry.first); });
    const Metrics metrics = measure(profits, {});
    volatilities.push_back(metrics.volatility_eur);
    sharpes.push_back(metrics.sharpe);
    worst_days.push_back(metrics.worst_day_eur);
    if (columns.contains("gap"))
      for (const auto& [day, gap] : columns.at("gap")) row.worst_gap = std::fmax(row.worst_gap, gap);
  }
  row.volatility_eur = mean_of(volatilities);
  row.sharpe = mean_of(sharpes);
  row.worst_day_eur = mean_of(worst_days);
}

void measure_ownership(const SweepJournals& journals, SweepRow& row) {
  const auto add = [&](const std::string& column, const char* part, const char* key) {
    std::vector<double> by_seed;
    for (const SweepRun& run : row.cell.runs) {
      Value table;
      put_owner_figures(journals.owners.at(run), table);
      by_seed.push_back(table.find(part) ? table.at(part).at(key).number() : kMissing);
    }
    row.owner.emplace_back(column, mean_of(by_seed));
  };
  if (journals.has_economics)
    for (const char* key : {"npv_eur", "irr", "payback_years"}) add(key, "economics", key);
  if (journals.has_ageing)
    for (const char* key : {"full_cycles", "life_years"}) add(std::string("battery_") + key, "ageing", key);
}

SweepRow measure_cell(const SweepCell& cell, const SweepIndex& index, const SweepJournals& journals) {
  SweepRow row{.cell = cell, .all = measure_span(cell, journals, index.from, index.to)};
  measure_risk(journals, row);
  measure_ownership(journals, row);
  if (!index.choose_until) return row;
  row.before = measure_span(cell, journals, index.from, *index.choose_until - 1);
  row.after = measure_span(cell, journals, *index.choose_until + 1, index.to);
  return row;
}

void compare_with_benchmark(const std::string& benchmark, std::vector<SweepRow>& rows) {
  std::map<std::vector<int>, const SweepRow*> benchmarks;
  for (const SweepRow& row : rows)
    if (row.cell.policy == benchmark) benchmarks[row.cell.place] = &row;
  std::map<std::pair<SweepRun, SweepRun>, size_t> firsts;
  for (size_t i = 0; i < rows.size(); ++i) {
    SweepRow& row = rows[i];
    const SweepRow* other = benchmarks[row.cell.place];
    row.twin = firsts.try_emplace({row.cell.runs[0], other ? other->cell.runs[0] : SweepRun()}, i).first->second;
    if (!other) continue;
    row.all.lead = row.twin < i ? rows[row.twin].all.lead : lead_over(row.all.profits, other->all.profits);
    row.after.lead = row.twin < i ? rows[row.twin].after.lead : lead_over(row.after.profits, other->after.profits);
  }
}

// A setting that failed on a day before the choice cannot be chosen: that day's loss would be missing from its total.
void choose(const SweepIndex& index, std::vector<SweepRow>& rows) {
  const auto days_before = std::ranges::count_if(index.days(), [&](Day day) { return day < *index.choose_until; });
  std::map<std::string, SweepRow*> best;
  for (SweepRow& row : rows) {
    if (std::ssize(row.before.profits) < days_before) continue;
    SweepRow*& leader = best[row.cell.policy];
    if (!leader || row.before.mean("profit_eur") > leader->before.mean("profit_eur")) leader = &row;
  }
  for (const auto& [policy, row] : best) row->chosen = true;
}

}  // namespace

SweepJournals read_journals(const SweepIndex& index, const std::filesystem::path& folder) {
  SweepJournals all{.data = Value::Table()};
  for (const SweepCell& cell : index.cells)
    for (const SweepRun& run : cell.runs) all.runs[run]["profit_eur"];
  const std::vector<Day> days = index.days();
  std::optional<Ledger> ledger;
  const std::string* loaded = nullptr;
  for (const auto& [run, columns] : all.runs) {
    if (!loaded || *loaded != run.folder) {
      loaded = &run.folder;
      ledger.emplace(folder / run.folder).load();
      if (ledger->has_run()) note_run(ledger->last_run(), all);
    }
    read_days(*ledger, run, days, all);
  }
  return all;
}

std::vector<SweepRow> measure_rows(const SweepIndex& index, const SweepJournals& journals) {
  std::vector<SweepRow> rows;
  rows.reserve(index.cells.size());
  for (const SweepCell& cell : index.cells) rows.push_back(measure_cell(cell, index, journals));
  compare_with_benchmark(index.benchmark, rows);
  if (index.choose_until && journals.remaining == 0) choose(index, rows);
  return rows;
}

std::vector<std::string> gap_warnings(const SweepJournals& journals) {
  double wide_gap_days = 0;
  for (const auto& [run, columns] : journals.runs) {
    if (!columns.contains("wide_gap")) continue;
    for (const auto& [day, wide] : columns.at("wide_gap")) wide_gap_days += wide;
  }
  return gap_warnings(wide_gap_days);
}

std::vector<std::string> economics_warnings(const SweepJournals& journals) {
  std::vector<OwnerFigures> owners;
  owners.reserve(journals.owners.size());
  for (const auto& [run, figures] : journals.owners) owners.push_back(figures);
  return economics_warnings(owners);
}

}  // namespace hpp
