#include "forecast/activation_patterns.h"

#include <algorithm>

namespace hpp {

std::vector<ActivationPattern> extreme_patterns(int steps) {
  return {ActivationPattern(steps, 0), ActivationPattern(steps, 1), ActivationPattern(steps, -1)};
}

std::vector<ActivationPattern> random_patterns(const Steps& steps, int count, int hours, Draws draws) {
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
