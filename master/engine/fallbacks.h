#pragma once

#include <functional>
#include <vector>

#include "engine/incumbent.h"
#include "support/deadline.h"

namespace hpp {

// Makes modest plans, the best first, for a search that finds nothing better. They need not all be feasible, and an
// empty one is passed over.
using Fallbacks = std::function<std::vector<std::vector<double>>()>;

// Runs `search`, which fills `incumbent` and returns its bound, and lets the first feasible fallback compete. `value`
// offers a point to `spare`, whatever the time. Under a deadline that comes first, as no time is left afterwards. The
// search does not see the spare plan, because it looks harder while it has none.
template <class Value, class Search>
double search_with_fallbacks(const Fallbacks& fallbacks, const Deadline& deadline, const Incumbent& incumbent,
                             const Incumbent& spare, Value value, Search search) {
  const auto value_fallbacks = [&] {
    if (!fallbacks) return;
    for (const std::vector<double>& point : fallbacks()) {
      if (!spare.exists() && !point.empty()) value(point);
    }
  };
  if (deadline.exists()) value_fallbacks();
  const double bound = search();
  if (!deadline.exists() && !incumbent.settles(bound)) value_fallbacks();
  return bound;
}

}  // namespace hpp
