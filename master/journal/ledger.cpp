#include "journal/ledger.h"

#include <fcntl.h>
#include <fmt/format.h>

#include "support/error.h"

namespace hpp {

JournalScan Ledger::load() {
  const JournalScan scan = scan_journal(path_, [&](const Value& record, JournalPlace place) {
    try {
      if (is_run_record(record)) note(read_run_record(record));
      if (is_day_record(record)) note(read_day_heading(record), place);
    } catch (const Error& error) {
      throw InputError(fmt::format("{}: the record at byte {} is not one of hppsolve's: {}", path_.string(),
                                   place.offset, error.what()));
    }
  });
  if (has_run()) check_chains();
  return scan;
}

void Ledger::note(const RunRecord& run) {
  highest_run_ = std::max(highest_run_, run.run);
  settings_[run.run] = run.settings;
  last_run_ = run;
}

void Ledger::note(const DayHeading& heading, JournalPlace place) {
  highest_run_ = std::max(highest_run_, heading.run);
  // Without its run's record, nothing says which settings made a result.
  if (settings_.contains(heading.run))
    entries_[heading.policy][heading.day] = {heading.state, heading.run, place, heading.follows, heading.mark};
}

void Ledger::check_chains() {
  const std::vector<Day> days = last_run().days();
  for (auto& [policy, entries] : entries_) {
    for (auto& [day, entry] : entries) entry.stale = !entry.follows.empty();
    std::string_view mark = kFirstMark;
    for (const Day day : days) {
      const auto found = entries.find(day);
      if (found != entries.end() && found->second.state == DayState::failed) continue;
      if (found == entries.end() || found->second.follows != mark) break;
      found->second.stale = false;
      mark = found->second.mark;
    }
  }
}

const Ledger::Entry* Ledger::find(const std::string& policy, Day day) const {
  const Entry* entry = latest(policy, day);
  return entry && !entry->stale ? entry : nullptr;
}

const Ledger::Entry* Ledger::latest(const std::string& policy, Day day) const {
  const auto days = entries_.find(policy);
  if (days == entries_.end()) return nullptr;
  const auto entry = days->second.find(day);
  return entry == days->second.end() ? nullptr : &entry->second;
}

DayRecord Ledger::read(const Entry& entry) const {
  DayRecord record = read_day_record(read_record(File(path_, O_RDONLY), entry.place));
  complete_old_day(settings(entry.run), setups_[entry.run], record);
  return record;
}

}  // namespace hpp
