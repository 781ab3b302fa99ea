#include "plant/plant_rows.h"

#include <cmath>

namespace hpp {
namespace {

// Whole states keep these rows anyway. Without them the relaxation makes the day's hydrogen with part of a start.
void add_least_running(const Plant& plant, const std::vector<StateColumns>& states, double step_hours,
                       lp::Model& model) {
  const HydrogenStorage tank = plant.hydrogen_storage.value_or(HydrogenStorage{});
  const double needed_kg = plant.electrolyzer->daily_minimum_kg + tank.end_kg - tank.start_kg;
  const double most_kg = step_hours * plant.electrolyzer->curve.back().hydrogen_kg_per_h;
  constexpr double kSpareSteps = 1e-6;
  if (most_kg <= 0 || needed_kg / most_kg <= kSpareSteps) return;
  lp::Expression steps_on;
  lp::Expression runs;
  for (const StateColumns& state : states) {
    steps_on += state.on;
    runs += state.begins;
  }
  model.add(steps_on >= std::ceil(needed_kg / most_kg - kSpareSteps));
  model.add(runs >= 1);
}

}  // namespace

AssetValues PlantStep::at(std::span<const double> point) const {
  return {point[generation_mw.column], battery.output_mw.at(point),
          battery.level_mwh.at(point), state ? state->at(point) : ElectrolyzerState::off,
          electrolyzer_mw.at(point),   hydrogen_kg.at(point),
          storage.stored_kg.at(point)};
}

std::vector<PlantStep> add_plant(const Plant& plant, std::span<const double> available_mw, double step_hours,
                                 lp::Model& model, const DispatchRules& rules) {
  const int count = static_cast<int>(available_mw.size());
  const std::vector<BatteryStep> battery = add_battery(plant.battery, count, step_hours, model, rules.battery);
  std::vector<PlantStep> steps;
  steps.reserve(count);
  for (int t = 0; t < count; ++t) {
    add_battery_room(plant.battery, battery[t], step_hours, 0, 0, model);
    steps.push_back({model.continuous(0, available_mw[t]), battery[t]});
  }
  if (const std::optional<Electrolyzer>& electrolyzer = plant.electrolyzer) {
    const std::vector<StateColumns> states =
        rules.states.empty() ? add_electrolyzer_states(*electrolyzer, count, model, rules.state_before) : rules.states;
    std::vector<lp::Expression> made_kg;
    for (int t = 0; t < count; ++t) {
      const ElectrolyzerStep load = add_electrolyzer_load(*electrolyzer, states[t].on, step_hours, model);
      steps[t].state = states[t];
      steps[t].electrolyzer_mw = load.load_mw + electrolyzer->standby_mw * states[t].standby();
      steps[t].hydrogen_kg = load.hydrogen_kg;
      made_kg.push_back(load.hydrogen_kg);
    }
    const std::vector<StorageStep> storage =
        add_hydrogen_delivery(plant, made_kg, step_hours, model, rules.hydrogen_shortfall_eur_per_kg);
    if (!rules.hydrogen_shortfall_eur_per_kg) add_least_running(plant, states, step_hours, model);
    for (int t = 0; t < count; ++t) {
      steps[t].storage = storage[t];
      steps[t].electrolyzer_mw += storage[t].compressor_mw;
    }
  }
  for (const PlantStep& step : steps)
    model.add(between(-plant.grid.import_mw, step.exchange_mw(), plant.grid.export_mw));
  return steps;
}

}  // namespace hpp
