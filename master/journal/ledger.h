#pragma once

#include "journal/journal.h"
#include "journal/records.h"

namespace hpp {

inline constexpr std::string_view kJournalName = "journal";

// An index of a journal. Results stay on the disk: this holds only where each day's record is.
class Ledger {
 public:
  struct Entry {
    DayState state = DayState::started;
    int run = 0;
    JournalPlace place;
    std::string follows;
    std::string mark;
    bool stale = false;  // it was run after other days than those that now precede it
  };

  explicit Ledger(const std::filesystem::path& folder) : path_(folder / kJournalName) {}

  // Reads the journal, if there is one.
  JournalScan load();
  void note(const RunRecord& run);
  void note(const DayHeading& heading, JournalPlace place);
  // Recomputes which days are stale. Call it after note().
  void check_chains();

  const std::filesystem::path& path() const { return path_; }
  int next_run() const { return highest_run_ + 1; }
  bool has_run() const { return last_run_.has_value(); }
  const RunRecord& last_run() const { return last_run_.value(); }
  const Value& settings(int run) const { return settings_.at(run); }
  // The latest record of each day, by policy.
  const std::map<std::string, std::map<Day, Entry>>& entries() const { return entries_; }
  const Entry* latest(const std::string& policy, Day day) const;
  // The same, but null for a stale day.
  const Entry* find(const std::string& policy, Day day) const;
  // Finished, or failed in the last run. Any other day is still to be run.
  bool is_settled(const Entry* entry) const {
    return entry &&
           (entry->state == DayState::finished || (entry->state == DayState::failed && entry->run == last_run().run));
  }
  DayRecord read(const Entry& entry) const;

 private:
  std::filesystem::path path_;
  int highest_run_ = 0;
  std::optional<RunRecord> last_run_;
  std::map<int, Value> settings_;
  mutable std::map<int, std::optional<Setup>> setups_;  // by run; parsed when an old day first needs it
  std::map<std::string, std::map<Day, Entry>> entries_;
};

}  // namespace hpp
