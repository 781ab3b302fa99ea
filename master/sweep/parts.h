#pragma once

#include <set>

#include "case/case.h"
#include "sweep/grid.h"
#include "sweep/index.h"

namespace hpp {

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
