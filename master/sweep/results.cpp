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
  OwnerBook& book = all.books[run];
  if (ledger.has_run()) book = OwnerBook(ledger.last_run().settings);
  all.has_ageing |= book.ownership().ageing.has_value();
  all.has_economics |= book.ownership().economics.has_value();
  all.has_hydrogen |= book.has_electrolyzer();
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

// These two take the rows of one setting. A policy that ran with one seed stands beside every seed of the others.
void measure_ownership(const SweepJournals& journals, const std::set<Day>& days, std::span<SweepRow> rows) {
  size_t seeds = 0;
  for (const SweepRow& row : rows) seeds = std::max(seeds, row.cell.runs.size());
  for (size_t seed = 0; seed < seeds; ++seed) {
    std::vector<OwnedPolicy> policies;
    for (const SweepRow& row : rows) {
      const SweepRun& run = row.cell.runs[seed % row.cell.runs.size()];
      policies.push_back({row.cell.policy, row.cell.has_hindsight(), &journals.books.at(run)});
    }
    std::vector<OwnerFigures> figures = owner_figures(policies, days);
    for (size_t i = 0; i < rows.size(); ++i) rows[i].owners.push_back(std::move(figures[i]));
  }
}

void compare_with_perfect(std::span<SweepRow> rows) {
  Yardstick perfect;
  for (const SweepRow& row : rows) {
    if (row.cell.has_hindsight()) perfect.offer(row.cell.policy, row.all.profits);
  }
  for (SweepRow& row : rows) row.share_of_perfect = perfect.share(row.all.profits);
}

void measure_settings(const SweepJournals& journals, std::vector<SweepRow>& rows) {
  const std::set<Day> days = common_days(values_of(journals.books, [](const auto& entry) { return &entry.second; }));
  for (auto first = rows.begin(); first != rows.end();) {
    const auto end =
        std::find_if(first, rows.end(), [&](const SweepRow& row) { return row.cell.place != first->cell.place; });
    measure_ownership(journals, days, {first, end});
    compare_with_perfect({first, end});
    first = end;
  }
}

SweepRow measure_cell(const SweepCell& cell, const SweepIndex& index, const SweepJournals& journals) {
  SweepRow row{.cell = cell, .all = measure_span(cell, journals, index.from, index.to)};
  measure_risk(journals, row);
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

// With economics it is the net present value, since a larger asset nearly always earns more.
double merit_eur(const SweepRow& row, const SweepJournals& journals, const std::set<Day>& days_before) {
  if (!journals.has_economics) return row.before.mean("profit_eur");
  return mean_of(values_of(row.cell.runs, [&](const SweepRun& run) {
    return journals.books.at(run).figures(days_before).net_present_value_eur();
  }));
}

// A setting that failed on a day before the choice cannot be chosen: that day's loss would be missing from its total.
void choose(const SweepIndex& index, const SweepJournals& journals, std::vector<SweepRow>& rows) {
  const std::vector<Day> days = index.days();
  const std::set<Day> days_before(days.begin(), std::ranges::lower_bound(days, *index.choose_until));
  std::map<std::string, std::pair<double, SweepRow*>> best;
  for (SweepRow& row : rows) {
    if (row.before.profits.size() < days_before.size()) continue;
    const double eur = merit_eur(row, journals, days_before);
    auto& leader = best.try_emplace(row.cell.policy, eur, &row).first->second;
    if (eur > leader.first) leader = {eur, &row};
  }
  for (const auto& [policy, leader] : best) leader.second->chosen = true;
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
  measure_settings(journals, rows);
  compare_with_benchmark(index.benchmark, rows);
  if (index.choose_until && journals.remaining == 0) choose(index, journals, rows);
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

std::vector<OwnerFigures> all_owners(const std::vector<SweepRow>& rows) {
  std::vector<OwnerFigures> owners;
  for (const SweepRow& row : rows) owners.insert(owners.end(), row.owners.begin(), row.owners.end());
  return owners;
}

}  // namespace hpp
