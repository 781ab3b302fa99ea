#pragma once

#include "plant/plant_rows.h"

namespace hpp {

// The plant as a day begins.
struct DayStart {
  Plant plant;                                    // its starting levels are the real ones
  std::optional<ElectrolyzerState> electrolyzer;  // before the first step; without one, that step is free
  bool carries_over = false;                      // the next day takes over its end levels, so nothing is refilled
};

// The plant as the next step begins. Its daily minimum is what remains to be delivered.
DayStart after_step(DayStart start, const AssetValues& done);

// A day's terminal constraints are the end levels of battery and tank, and the daily minimum of hydrogen. This takes
// the plant after the day's last step.
bool misses_terminal_constraint(const Plant& ended);

// The penalty for missing one. It is above any price, steers a dispatch, and is never settled.
inline constexpr double kTerminalPenaltyEurPerMwh = 1e4;

// add_plant(), with terminal constraints that are soft at that penalty. Hydrogen counts as the energy that it takes at
// full load.
std::vector<PlantStep> add_soft_plant(Plant plant, std::span<const double> available_mw, double step_hours,
                                      lp::Model& model, DispatchRules rules);

}  // namespace hpp
