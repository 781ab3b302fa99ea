#include "settlement/plant_state.h"

#include <algorithm>

namespace hpp {

DayStart after_step(DayStart start, const AssetValues& done) {
  Plant& plant = start.plant;
  if (Battery& battery = plant.battery; battery.energy_mwh > 0)
    battery.soc_start = std::clamp(done.battery_mwh / battery.energy_mwh, battery.soc_min, battery.soc_max);
  if (!plant.electrolyzer) return start;
  start.electrolyzer = done.state;
  double delivered_kg = done.hydrogen_kg;
  if (std::optional<HydrogenStorage>& tank = plant.hydrogen_storage) {
    delivered_kg += tank->start_kg - done.stored_kg;
    tank->start_kg = std::clamp(done.stored_kg, 0.0, tank->capacity_kg);
  }
  constexpr double kCrumbKg = 1e-6;  // left by rounding, and not worth a start
  double& owed_kg = plant.electrolyzer->daily_minimum_kg;
  owed_kg = owed_kg - delivered_kg > kCrumbKg ? owed_kg - delivered_kg : 0;
  return start;
}

bool misses_terminal_constraint(const Plant& ended) {
  constexpr double kRounding = 1e-5;  // in MWh and kg
  const std::optional<HydrogenStorage>& tank = ended.hydrogen_storage;
  return ended.battery.start_mwh() < ended.battery.end_mwh() - kRounding ||
         (ended.electrolyzer && ended.electrolyzer->daily_minimum_kg > kRounding) ||
         (tank && tank->start_kg < tank->end_kg - kRounding);
}

std::optional<double> hydrogen_penalty_eur_per_kg(const Plant& plant) {
  if (!plant.electrolyzer) return std::nullopt;
  const double kg_per_mwh = plant.electrolyzer->curve.back().hydrogen_kg_per_h / plant.electrolyzer->max_mw();
  return kTerminalPenaltyEurPerMwh / std::max(kg_per_mwh, 1.0);
}

std::vector<PlantStep> add_soft_plant(Plant plant, std::span<const double> available_mw, double step_hours,
                                      lp::Model& model, DispatchRules rules) {
  const double end_mwh = plant.battery.end_mwh();
  plant.battery.soc_end = plant.battery.soc_min;
  rules.hydrogen_shortfall_eur_per_kg = hydrogen_penalty_eur_per_kg(plant);
  std::vector<PlantStep> steps = add_plant(plant, available_mw, step_hours, model, rules);
  const lp::Variable missed_mwh = model.add(lp::Column{0, end_mwh, kTerminalPenaltyEurPerMwh});
  model.add(steps.back().battery.level_mwh + missed_mwh >= end_mwh);
  return steps;
}

}  // namespace hpp
