#pragma once

#include <optional>
#include <tuple>

#include "dispatch/day_problem.h"

namespace hpp {

// What the plant learns at the start of a step.
struct Observation {
  double available_mw = 0;
  double activation = 0;
  double surplus_price = 0;  // EUR/MWh
  double shortage_price = 0;
  auto fields() { return std::tie(available_mw, activation, surplus_price, shortage_price); }
};

// One step of the replay: the rest of the day, solved again.
struct StepProblem {
  // The whole day, with what is now believed of the steps after `step`; entries up to `step` are not read. Budgets are
  // what is left after this step.
  DayProblem day;
  Plan plan;
  int step = 0;
  Observation seen;
  bool passive_imbalance = false;  // the market's rule; an activated step may not deviate in any case
  double battery_mwh = 0;          // before the step
  // Fixed one step ago. Absent in the first step, where it is free unless the plan fixes it.
  std::optional<ElectrolyzerState> state;
  double stored_kg = 0;  // before the step, like the next
  double delivered_kg = 0;
  // Under the causal guarantee: the set as planned, with the budgets that are left after this step.
  std::optional<UncertaintySet> guaranteed;
  auto fields() {
    return std::tie(day, plan, step, seen, passive_imbalance, battery_mwh, state, stored_kg, delivered_kg, guaranteed);
  }
};

// What the plant does in that step.
struct StepDecision {
  double generation_mw = 0;
  double battery_mw = 0;                             // output
  double battery_mwh = 0;                            // at the step's end
  ElectrolyzerState state = ElectrolyzerState::off;  // the one asked for, unless no power could be had for it
  double electrolyzer_mw = 0;                        // with standby and the compressor
  double hydrogen_kg = 0;
  double imbalance_mw = 0;
  double shortfall_mw = 0;  // missing room, up plus down
  bool violation = false;
  ElectrolyzerState next_state = ElectrolyzerState::off;
  double stored_kg = 0;  // at the step's end
  auto fields() {
    return std::tie(generation_mw, battery_mw, battery_mwh, state, electrolyzer_mw, hydrogen_kg, imbalance_mw,
                    shortfall_mw, violation, next_state, stored_kg);
  }
};

}  // namespace hpp
