#pragma once

#include <cstdint>
#include <string_view>
#include <tuple>

#include "problem/two_stage.h"

namespace hpp {

inline constexpr int kMaxScenarios = 1'000'000;
inline constexpr size_t kMaxChanges = 30'000'000;  // over all scenarios

using Outcomes = std::vector<WeightedChanges>;

// Independent blocks of outcomes. A scenario takes one outcome of each.
struct Distribution {
  std::vector<Outcomes> blocks;

  double scenario_count() const;
  // Whether so many scenarios are within the limits above.
  bool can_hold(double scenarios) const;
  Outcomes all_scenarios() const;
  // Equally likely draws. They depend on the seed and the purpose alone.
  Outcomes sample(int count, std::uint64_t seed, std::string_view purpose) const;
};

using ChangePlace = std::tuple<Change::Kind, int, int>;
inline ChangePlace place_of(const Change& change) { return {change.kind, change.row, change.column}; }

// Gives the row a zero for this column if it has no term for it, so that a scenario can change it.
void reserve_term(lp::Row& row, int column);

double total_probability(const Outcomes& outcomes);
// The scenario in which every random number takes its mean.
Changes mean_scenario(const StochasticProblem& problem);

}  // namespace hpp
