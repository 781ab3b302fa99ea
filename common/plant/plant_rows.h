#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "plant/asset_rows.h"

// A whole plant's dispatch as columns and rows. Every model of the plant is assembled here.
namespace hpp {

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
  auto fields() {
    return std::tie(generation_mw, battery_mw, battery_mwh, state, electrolyzer_mw, hydrogen_kg, stored_kg);
  }
};

struct PlantStep {
  lp::Variable generation_mw;
  BatteryStep battery;
  std::optional<StateColumns> state;
  lp::Expression electrolyzer_mw;  // with standby and the compressor
  lp::Expression hydrogen_kg;
  StorageStep storage;
  ElectrolyzerStep load;
  std::vector<int> headroom_share_rows;  // they keep the electrolyzer's share of each headroom within the whole

  lp::Expression exchange_mw() const { return generation_mw + battery.output_mw - electrolyzer_mw; }
  AssetValues at(std::span<const double> point) const;
};

// The power by which the plant must be able to raise and to lower its exchange, for a whole step.
struct Headroom {
  lp::Expression up_mw;
  lp::Expression down_mw;
  lp::Expression missing_up_mw;  // slack, in a model that may fall short
  lp::Expression missing_down_mw;
};

struct DispatchRules {
  BatteryRule battery = BatteryRule::one_way;
  std::vector<StateColumns> states;  // the electrolyzer's, where the model has them already
  std::optional<ElectrolyzerState> state_before;
  std::optional<double> hydrogen_shortfall_eur_per_kg;  // see add_hydrogen_delivery
  std::vector<Headroom> headroom;                       // by step, or empty for none
  bool leaves_headroom = false;                         // to the caller, who has rules of its own for it
  // Adds a step's rows towards the grid, in place of the grid's plain limits. It runs as soon as the step's assets are
  // in the model, which keeps the step's rows together; so the step does not hold the storage's compressor yet.
  std::function<void(int step, const PlantStep& assets)> connect;
};

// One step for each entry of `available_mw`, within the grid's limits. The cost gets hydrogen, water, starts and wear.
// Prices and the tariff are left to the scheme.
std::vector<PlantStep> add_plant(const Plant& plant, std::span<const double> available_mw, double step_hours,
                                 lp::Model& model, const DispatchRules& rules = {});

}  // namespace hpp
