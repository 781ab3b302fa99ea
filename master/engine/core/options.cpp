#include "engine/core/options.h"

namespace hpp {

int SolveStatistics::cuts() const {
  int total = 0;
  for (const auto& [family, count] : cuts_by_family) total += count;
  return total;
}

SolveStatistics& SolveStatistics::operator+=(const SolveStatistics& later) {
  nodes += later.nodes;
  rounds += later.rounds;
  for (const auto& [family, count] : later.cuts_by_family) cuts_by_family[family] += count;
  for (const auto& [heuristic, count] : later.plans_by_heuristic) plans_by_heuristic[heuristic] += count;
  if (later.limit) limit = later.limit;
  return *this;
}

}  // namespace hpp
