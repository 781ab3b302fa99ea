#pragma once

#include "backtest/attempt.h"
#include "backtest/folder_lock.h"
#include "journal/ledger.h"

namespace hpp {

// Which days of which policies a backtest of the case covers; of all policies, if `policies` is empty. Throws
// InputError for a missing series, or a span without one complete day. It touches no file.
RunRecord plan_run(const Case& source, const LoadedData& loaded, const std::vector<std::string>& policies);

// Creates a folder for results if need be, and returns it. Throws InputError when it cannot be written.
const std::filesystem::path& make_folder(const std::filesystem::path& folder);

// One result folder, on rank 0, locked for as long as this lives.
class Backtest {
 public:
  // Carries on from the folder's journal, unless `fresh`. Throws InputError, and changes nothing, when the folder is in
  // use or its days came from other settings or data.
  Backtest(const Case& source, const MarketData& data, RunRecord run, const std::filesystem::path& folder, bool fresh,
           const Logger& log);

  const Study& study() const { return study_; }
  const Ledger& ledger() const { return ledger_; }

  // A day that an earlier run began and did not finish is isolated, since it may have crashed that run.
  Task task(int policy, Day day) const;
  bool is_finished(const Task& task) const;
  std::vector<Task> pending() const;
  double expected_cost(const Task& task) const;
  void start(const Task& task);
  void finish(const Task& task, const Attempt& attempt);
  // Returns when the journal is on the disk, and this run still holds the folder.
  void sync();

 private:
  DayHeading heading(const Task& task, DayState state) const;

  Study study_;
  FolderLock lock_;
  Ledger ledger_;
  std::optional<JournalWriter> journal_;
};

}  // namespace hpp
