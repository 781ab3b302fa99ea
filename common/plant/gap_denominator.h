#pragma once

#include <algorithm>

#include "plant/plant.h"

namespace hpp {

// Gaps are counted against at least this profit, so that days worth almost nothing do not eat the run.
inline double gap_denominator_eur(const Grid& grid, double hours) {
  constexpr double kEurPerMwh = 10;
  return std::max(1.0, kEurPerMwh * grid.export_mw * hours);
}

}  // namespace hpp
