#pragma once

#include <optional>
#include <span>
#include <vector>

#include "plant/asset_rows.h"

// A whole plant's dispatch as columns and rows, for a scheme that asks for no reserve room.
namespace hpp {

struct DispatchRules {
  BatteryRule battery = BatteryRule::one_way;
  std::vector<StateColumns> states;  // the electrolyzer's, where the model has them already
  std::optional<ElectrolyzerState> state_before;
  std::optional<double> hydrogen_shortfall_eur_per_kg;  // see add_hydrogen_delivery
};

// What the assets do in one step.
struct AssetValues {
  double generation_mw = 0;
  double battery_mw = 0;   // output
  double battery_mwh = 0;  // at the step's end
  ElectrolyzerState state = ElectrolyzerState::off;
  double electrolyzer_mw = 0;  // with standby and the compressor
  double hydrogen_kg = 0;      // made
  double stored_kg = 0;        // at the step's end

  double exchange_mw() const { return generation_mw + battery_mw - electrolyzer_mw; }
};

struct PlantStep {
  lp::Variable generation_mw;
  BatteryStep battery;
  std::optional<StateColumns> state;
  lp::Expression electrolyzer_mw;  // with standby and the compressor
  lp::Expression hydrogen_kg;
  StorageStep storage;

  lp::Expression exchange_mw() const { return generation_mw + battery.output_mw - electrolyzer_mw; }
  AssetValues at(std::span<const double> point) const;
};

// One step for each entry of `available_mw`, within the grid's limits. The cost gets hydrogen, water, starts and wear.
// Prices and the tariff are left to the scheme.
std::vector<PlantStep> add_plant(const Plant& plant, std::span<const double> available_mw, double step_hours,
                                 lp::Model& model, const DispatchRules& rules = {});

}  // namespace hpp
