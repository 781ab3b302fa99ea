#pragma once

#include <deque>

#include "backtest/backtest.h"
#include "sweep/parts.h"

namespace hpp {

struct SweepPlan {
  Value settings;
  std::string file;
  SweepGrid grid;
  std::vector<std::string> policies;  // all, if there are none
  std::optional<Day> choose_until;
  std::filesystem::path folder;
  bool fresh = false;
};

// A sweep's folder and its backtests, on rank 0, locked for as long as this lives. All of them cover the same days.
class Sweep {
 public:
  // Checks every setting and reads the data before it touches the folder. Throws InputError.
  explicit Sweep(const SweepPlan& plan, const Logger& log);

  const SweepIndex& index() const { return index_; }
  std::vector<Backtest*> backtests();

 private:
  const LoadedData& data_of(const Case& source, const Logger& log);

  SweepIndex index_;
  std::map<std::string, LoadedData> data_;  // by the settings that say how to read them
  std::deque<Case> cases_;
  std::optional<FolderLock> lock_;
  std::deque<Backtest> backtests_;
};

}  // namespace hpp
