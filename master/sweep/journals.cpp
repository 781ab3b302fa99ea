#include "sweep/journals.h"

#include <fmt/format.h>

#include <algorithm>

#include "case/handover.h"
#include "journal/ledger.h"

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

}  // namespace hpp
