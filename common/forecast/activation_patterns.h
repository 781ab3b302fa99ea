#pragma once

#include <algorithm>
#include <vector>

#include "support/draws.h"

namespace hpp {

// For each step 1 (up), -1 (down) or 0.
using ActivationPattern = std::vector<double>;

// Three patterns: no activation, up throughout, and down throughout.
inline std::vector<ActivationPattern> extreme_patterns(int steps) {
  return {ActivationPattern(steps, 0), ActivationPattern(steps, 1), ActivationPattern(steps, -1)};
}

// Each pattern has `hours` different hours that are activated throughout, up or down with equal chance.
inline std::vector<ActivationPattern> random_patterns(const Steps& steps, int count, int hours, Draws draws) {
  const int per_hour = kHour / steps.seconds;
  const int day_hours = steps.count / per_hour;
  std::vector<ActivationPattern> patterns(count, ActivationPattern(steps.count, 0));
  for (ActivationPattern& pattern : patterns) {
    // Selection sampling: every set of hours is equally likely.
    for (int hour = 0, left = hours; hour < day_hours; ++hour) {
      if (draws.below(day_hours - hour) >= left) continue;
      std::fill_n(pattern.begin() + hour * per_hour, per_hour, draws.below(2) == 0 ? 1 : -1);
      --left;
    }
  }
  return patterns;
}

}  // namespace hpp
