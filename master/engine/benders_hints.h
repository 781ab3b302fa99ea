#pragma once

#include <vector>

#include "engine/fallbacks.h"

namespace hpp {

// What an application can tell the decomposition. None of it changes what is proved.
struct BendersHints {
  bool use_barrier = false;  // pays where the first stage is small and the recourse sparse; see barrier.h for its needs
  Fallbacks fallbacks;
  double most_rounds = lp::kInfinity;  // at an effort of 1, where another method stands ready to take over
  // Continuous first-stage columns that the workers can probe cheaply in this order, and the shifts worth trying.
  std::vector<int> probed_columns;
  std::vector<std::vector<double>> shifts;  // of one column, or of it and the next ones
  // Auxiliary variables that are whole for any true plan. Rounding them first decides for all scenarios at once.
  std::vector<int> whole_auxiliaries;
};

}  // namespace hpp
