#pragma once

#include "plant/plant_rows.h"

namespace hpp {

// The plant as a day begins.
struct DayStart {
  Plant plant;                                    // its starting levels are the real ones
  std::optional<ElectrolyzerState> electrolyzer;  // before the first step; without one, that step is free
  bool carries_over = false;                      // the next day takes over its end levels, so nothing is refilled
  double refill_surcharge_eur_per_mwh = 0;
  double drawn_mwh = 0;              // from the battery's cells, so far today
  std::optional<double> refill_mwh;  // the level that a refill restores, where that is not the starting one

  // What the battery's cycle limit leaves for the rest of the day.
  double allowance_mwh() const {
    const Battery& battery = plant.battery;
    return battery.cycles_per_day ? std::max(0.0, *battery.cycles_per_day * battery.energy_mwh - drawn_mwh)
                                  : lp::kInfinity;
  }
};

// The plant as the next step begins. Its daily minimum is what remains to be delivered.
DayStart after_step(DayStart start, const AssetValues& done);

// A day's terminal constraints are the end levels of battery and tank, and the daily minimum of hydrogen. This takes
// the plant after the day's last step.
bool misses_terminal_constraint(const Plant& ended);

// The penalty for missing one. It is above any price, steers a dispatch, and is never settled.
inline constexpr double kTerminalPenaltyEurPerMwh = 1e4;

// The same for hydrogen, which counts as the energy that it takes at full load. Nothing without an electrolyzer.
std::optional<double> hydrogen_penalty_eur_per_kg(const Plant& plant);

// add_plant(), with terminal constraints that are soft at those penalties.
std::vector<PlantStep> add_soft_plant(Plant plant, std::span<const double> available_mw, double step_hours,
                                      lp::Model& model, DispatchRules rules);

}  // namespace hpp
