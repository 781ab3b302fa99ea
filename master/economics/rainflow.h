#pragma once

#include <vector>

namespace hpp {

struct Cycle {
  double range = 0;
  double count = 1;  // 0.5 for a half cycle
};

// Rainflow counting as in ASTM E1049, section 5.4.4, one value at a time.
struct Rainflow {
  std::vector<double> turns;  // the peaks and valleys not yet counted; the last may still move on

  // Returns the cycles that the value closes. Moves of at most `noise` are ignored.
  std::vector<Cycle> add(double value, double noise = 0);
  // What is left, as half cycles: they count if the history ends here.
  std::vector<Cycle> open_cycles() const;
};

}  // namespace hpp
