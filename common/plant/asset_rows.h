#pragma once

#include <optional>
#include <span>
#include <vector>

#include "lp/model.h"
#include "plant/plant.h"

// Each asset's columns and rows in a linear model, written here once for every scheme.
namespace hpp {

// A battery with losses could waste energy by charging and discharging at once.
enum class BatteryRule {
  one_way,  // a binary in each step forbids that
  relaxed,  // nothing does: a linear model, for bounds
};

struct BatteryStep {
  lp::Expression output_mw;
  lp::Expression level_before_mwh;
  lp::Expression level_mwh;
  double least_level_mwh = 0;
  std::optional<lp::Variable> discharging;  // the binary, where there is one
  std::optional<lp::Variable> charge_mw;    // both are there with losses, wear or a cycle limit
  std::optional<lp::Variable> discharge_mw;
};

// The least level at the end of a step.
double least_level_mwh(const Battery& battery, bool last_step);

// Adds the battery's levels and flows, with the cost of wear.
std::vector<BatteryStep> add_battery(const Battery& battery, int steps, double step_hours, lp::Model& model,
                                     BatteryRule rule = BatteryRule::one_way);

// Keeps a charging power within the charge curve.
void add_charge_curve(const Battery& battery, const lp::Expression& before_mwh, const lp::Expression& charge_mw,
                      lp::Model& model);
// The limits on a step's power. A model needs this or the next function for every step.
void add_battery_limits(const Battery& battery, const BatteryStep& step, lp::Model& model);

// The battery can raise its output by `up_mw` and lower it by `down_mw`, for the whole step. With both at 0 these are
// its power limits.
void add_battery_headroom(const Battery& battery, const BatteryStep& step, double step_hours,
                          const lp::Expression& up_mw, const lp::Expression& down_mw, lp::Model& model);

struct StateColumns {
  lp::Variable on;
  lp::Variable awake;             // on or standby
  lp::Expression begins = awake;  // at least 1 in the first step of each run of steps awake

  lp::Expression standby() const { return awake - on; }
  ElectrolyzerState at(std::span<const double> point) const;
};

// Adds each step's state, with the cost of starts. The first step's state is free, unless the one before is given.
std::vector<StateColumns> add_electrolyzer_states(const Electrolyzer& electrolyzer, int steps, lp::Model& model,
                                                  std::optional<ElectrolyzerState> before = std::nullopt);

struct ElectrolyzerStep {
  lp::Expression load_mw;       // without standby
  lp::Variable headroom_up_mw;  // load that can be shed
  lp::Variable headroom_down_mw;
  lp::Expression hydrogen_kg;
};

// Adds one step's load. The hydrogen's worth, less its water, enters as a negative cost.
ElectrolyzerStep add_electrolyzer_load(const Electrolyzer& electrolyzer, lp::Variable on, double step_hours,
                                       lp::Model& model, bool with_headroom = true);

struct StorageStep {
  lp::Expression compressor_mw;
  lp::Expression delivered_kg;
  lp::Expression stored_kg;  // at the step's end
};

// The storage and the daily minimum, for a plant with an electrolyzer. It corrects the cost, so that hydrogen is paid
// when delivered. With `shortfall_eur_per_kg` the minimum may be missed at that price, and the end level at a tenth.
std::vector<StorageStep> add_hydrogen_delivery(const Plant& plant, const std::vector<lp::Expression>& made_kg,
                                               double step_hours, lp::Model& model,
                                               std::optional<double> shortfall_eur_per_kg = std::nullopt);

// Charges the tariff on whatever part of `exchange_mw` is an import.
void add_import_tariff(const Grid& grid, const lp::Expression& exchange_mw, double step_hours, lp::Model& model);

}  // namespace hpp
