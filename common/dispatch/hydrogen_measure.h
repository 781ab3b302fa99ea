#pragma once

#include <algorithm>

#include "dispatch/dispatch_problem.h"

// Value functions know only money, so the daily minimum is checked on a day whose profit stands for its hydrogen.
namespace hpp {

inline constexpr double kHydrogenToleranceKg = 1e-3;  // a daily minimum may be missed by this much
inline constexpr double kEurPerKgAsMeasure = 10;

// The hydrogen that pays for a MWh of the battery's wear.
inline double wear_kg_per_mwh(const Plant& plant) {
  constexpr double kLeastEurPerKg = 1e-3;
  return plant.battery.wear_cost_eur_per_mwh / std::max(kLeastEurPerKg, plant.electrolyzer->margin_eur_per_kg());
}

// Returns the same day with a profit that is the hydrogen made less the wear, at kEurPerKgAsMeasure.
inline DispatchProblem paid_in_hydrogen(DispatchProblem day) {
  std::ranges::fill(day.call_up_price, 0);
  std::ranges::fill(day.call_down_price, 0);
  Plant& plant = day.plant;
  plant.grid.import_tariff_eur_per_mwh = 0;
  plant.battery.wear_cost_eur_per_mwh = kEurPerKgAsMeasure * wear_kg_per_mwh(plant);
  plant.electrolyzer->hydrogen_eur_per_kg = kEurPerKgAsMeasure;
  plant.electrolyzer->water_eur_per_m3 = 0;
  return day;
}

}  // namespace hpp
