#pragma once

#include <vector>

#include "dispatch/dispatch_problem.h"

namespace hpp {

// Lists every outcome of the set, or none if there are more than `most`.
inline std::vector<Outcome> listed_outcomes(const UncertaintySet& set, size_t most) {
  struct Start {
    Outcome outcome;
    Budget left;
  };
  std::vector<Start> starts{{{}, set.budget}};
  for (size_t t = 0; t < set.available_mw.size(); ++t) {
    std::vector<Start> longer;
    const auto extend = [&](Start start, int activation, bool low) {
      start.left = {start.left.up - (activation > 0), start.left.down - (activation < 0), start.left.wind - low};
      if (start.left.up < 0 || start.left.down < 0 || start.left.wind < 0) return;
      start.outcome.available_mw.push_back(low ? set.available_low_mw[t] : set.available_mw[t]);
      start.outcome.activation.push_back(activation);
      longer.push_back(std::move(start));
    };
    for (const Start& start : starts) {
      for (const int activation : {0, 1, -1}) {
        extend(start, activation, false);
        if (set.available_low_mw[t] < set.available_mw[t]) extend(start, activation, true);
      }
    }
    if (longer.size() > most) return {};
    starts = std::move(longer);
  }
  std::vector<Outcome> outcomes;
  outcomes.reserve(starts.size());
  for (Start& start : starts) outcomes.push_back(std::move(start.outcome));
  return outcomes;
}

}  // namespace hpp
