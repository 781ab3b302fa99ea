#pragma once

#include <vector>

#include "lp/model.h"
#include "plant/plant.h"

// Each asset's columns and rows in a linear model, written here once for every scheme.
namespace hpp {

struct BatteryStep {
  lp::Expression output_mw;
  lp::Expression level_before_mwh;
  lp::Expression level_mwh;
  double floor_mwh = 0;
};

// The least level at the end of a step.
double floor_mwh(const Battery& battery, bool last_step);

std::vector<BatteryStep> add_battery(const Battery& battery, int steps, double step_hours, lp::Model& model);

// The battery can raise its output by `up_mw` and lower it by `down_mw`, for the whole step. With both at 0 these are
// its power limits, so a model needs one call for every step.
void add_battery_room(const Battery& battery, const BatteryStep& step, double step_hours, const lp::Expression& up_mw,
                      const lp::Expression& down_mw, lp::Model& model);

struct StateColumns {
  lp::Variable on;
  lp::Variable awake;  // on or standby

  lp::Expression standby() const { return awake - on; }
};

// With the cost of starts. The first step's state is free.
std::vector<StateColumns> add_electrolyzer_states(const Electrolyzer& electrolyzer, int steps, lp::Model& model);

struct ElectrolyzerStep {
  lp::Expression load_mw;   // without standby
  lp::Variable room_up_mw;  // load that can be shed
  lp::Variable room_down_mw;
};

// With the hydrogen's worth, as a negative cost.
ElectrolyzerStep add_electrolyzer_load(const Electrolyzer& electrolyzer, lp::Variable on, double step_hours,
                                       lp::Model& model);

}  // namespace hpp
