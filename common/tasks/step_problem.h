#pragma once

#include <optional>
#include <tuple>

#include "dispatch/dispatch_problem.h"
#include "plant/plant_rows.h"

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
  DispatchProblem day;
  Plan plan;
  int step = 0;
  Observation seen;
  bool passive_imbalance = false;  // the market's rule; an activated step may not deviate in any case
  double battery_mwh = 0;          // before the step
  // The state was fixed one step ago. It is absent in the first step, where it is free unless the plan fixes it.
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
  AssetValues assets;  // the electrolyzer is in the state asked for, unless no power could be had for it
  double imbalance_mw = 0;
  double shortfall_mw = 0;  // missing headroom, up plus down
  bool violation = false;
  ElectrolyzerState next_state = ElectrolyzerState::off;

  auto fields() { return std::tie(assets, imbalance_mw, shortfall_mw, violation, next_state); }
};

}  // namespace hpp
