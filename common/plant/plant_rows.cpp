#include "plant/plant_rows.h"

#include <algorithm>
#include <cmath>

namespace hpp {
namespace {

// Whole states keep these rows anyway. Without them the relaxation makes the day's hydrogen with part of a start.
void add_least_running(const Plant& plant, const std::vector<PlantStep>& steps, double step_hours, lp::Model& model) {
  const HydrogenStorage tank = plant.hydrogen_storage.value_or(HydrogenStorage{});
  const double needed_kg = plant.electrolyzer->daily_minimum_kg + tank.end_kg - tank.start_kg;
  const double most_kg = step_hours * plant.electrolyzer->curve.back().hydrogen_kg_per_h;
  constexpr double kSpareSteps = 1e-6;
  if (most_kg <= 0 || needed_kg / most_kg <= kSpareSteps) return;
  lp::Expression steps_on;
  lp::Expression runs;
  for (const PlantStep& step : steps) {
    steps_on += step.state->on;
    runs += step.state->begins;
  }
  model.add(steps_on >= std::ceil(needed_kg / most_kg - kSpareSteps));
  model.add(runs >= 1);
}

void add_electrolysis(const Electrolyzer& electrolyzer, const StateColumns& state, double step_hours,
                      bool with_headroom, PlantStep& step, lp::Model& model) {
  step.state = state;
  step.load = add_electrolyzer_load(electrolyzer, state.on, step_hours, model, with_headroom);
  step.electrolyzer_mw = step.load.load_mw + electrolyzer.standby_mw * state.standby();
  step.hydrogen_kg = step.load.hydrogen_kg;
}

// The electrolyzer holds a share of the headroom, and the rest is left to the battery.
void share_headroom(PlantStep& step, Headroom& headroom, lp::Model& model) {
  step.headroom_share_rows = {model.add(step.load.headroom_up_mw <= headroom.up_mw),
                              model.add(step.load.headroom_down_mw <= headroom.down_mw)};
  headroom.up_mw -= step.load.headroom_up_mw;
  headroom.down_mw -= step.load.headroom_down_mw;
}

void add_hydrogen(const Plant& plant, const DispatchRules& rules, double step_hours, std::vector<PlantStep>& steps,
                  lp::Model& model) {
  std::vector<lp::Expression> made_kg(steps.size());
  std::ranges::transform(steps, made_kg.begin(), &PlantStep::hydrogen_kg);
  const std::vector<StorageStep> storage =
      add_hydrogen_delivery(plant, made_kg, step_hours, model, rules.hydrogen_shortfall_eur_per_kg);
  if (!rules.hydrogen_shortfall_eur_per_kg) add_least_running(plant, steps, step_hours, model);
  for (size_t t = 0; t < steps.size(); ++t) {
    steps[t].storage = storage[t];
    steps[t].electrolyzer_mw += storage[t].compressor_mw;
  }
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
  std::vector<BatteryStep> battery = add_battery(plant.battery, count, step_hours, model, rules.battery);
  std::vector<StateColumns> states = rules.states;
  if (plant.electrolyzer && states.empty())
    states = add_electrolyzer_states(*plant.electrolyzer, count, model, rules.state_before);
  std::vector<PlantStep> steps;
  steps.reserve(count);
  for (int t = 0; t < count; ++t) {
    PlantStep& step = steps.emplace_back(PlantStep{model.continuous(0, available_mw[t]), std::move(battery[t])});
    Headroom headroom = rules.headroom.empty() ? Headroom() : rules.headroom[t];
    if (plant.electrolyzer)
      add_electrolysis(*plant.electrolyzer, states[t], step_hours, !rules.leaves_headroom, step, model);
    if (plant.electrolyzer && !rules.headroom.empty()) share_headroom(step, headroom, model);
    if (rules.connect) rules.connect(t, step);
    if (rules.leaves_headroom) {
      add_battery_limits(plant.battery, step.battery, model);
    } else {
      add_battery_headroom(plant.battery, step.battery, step_hours, headroom.up_mw - headroom.missing_up_mw,
                           headroom.down_mw - headroom.missing_down_mw, model);
    }
  }
  if (plant.tracks_hydrogen()) add_hydrogen(plant, rules, step_hours, steps, model);
  if (rules.connect) return steps;
  for (const PlantStep& step : steps)
    model.add(between(-plant.grid.import_mw, step.exchange_mw(), plant.grid.export_mw));
  return steps;
}

}  // namespace hpp
