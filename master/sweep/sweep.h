#pragma once

#include <deque>
#include <set>

#include "backtest/backtest.h"
#include "case/case.h"
#include "sweep/grid.h"
#include "sweep/index.h"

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

inline constexpr size_t kMostSweepParts = 1000;

// One backtest of a sweep. It holds all settings that differ only in policies' own keys, each as a policy of its own,
// so that a policy which a key does not touch is run once.
struct SweepPart {
  std::string folder;
  Value settings;
  std::set<std::string> policies;  // to run
};

// The case at a point of the grid. Throws InputError, naming the point.
Case case_at(Value settings, const GridPoint& point, const std::string& file);

// Groups the grid into backtests, and fills the index except for its days.
// `policies` are those to run; all, if there are none. Throws InputError.
std::vector<SweepPart> split_into_parts(const Value& settings, const std::string& file, const SweepGrid& grid,
                                        const std::vector<std::string>& policies, SweepIndex& index);

}  // namespace hpp
