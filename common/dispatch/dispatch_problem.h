#pragma once

#include <algorithm>
#include <optional>
#include <tuple>
#include <vector>

#include "plant/plant.h"
#include "plant/scenario.h"
#include "problem/two_stage.h"

namespace hpp {

// The most steps that may be called up, be called down, and have low wind.
struct Budget {
  int up = 0;
  int down = 0;
  int wind = 0;
  auto fields() { return std::tie(up, down, wind); }
};

// Any step may be activated either way and may fall to the low bound, within the budgets.
struct UncertaintySet {
  std::vector<double> available_mw;
  std::vector<double> available_low_mw;
  Budget budget;
  bool causal = false;  // deliverable for a dispatcher who sees only the present, and not just in hindsight

  double least_available_mw(int step) const {
    return budget.wind > 0 ? std::min(available_mw[step], available_low_mw[step]) : available_mw[step];
  }
  auto fields() { return std::tie(available_mw, available_low_mw, budget, causal); }
};

// What a dispatch must know of a day, whatever the markets. It has either scenarios or an uncertainty set.
struct DispatchProblem {
  double step_hours = 1;
  int position_steps = 1;  // steps that share one position
  Plant plant;
  std::vector<double> call_up_price;  // of called energy, in EUR/MWh by step
  std::vector<double> call_down_price;
  std::vector<Scenario> scenarios;
  std::optional<UncertaintySet> uncertainty;
  std::optional<Cvar> cvar;                       // on the scenarios' costs
  std::optional<ElectrolyzerState> state_before;  // without one, the first step's state is free

  int steps() const { return static_cast<int>(call_up_price.size()); }
  bool weighs_risk() const { return cvar && cvar->weight > 0; }
  auto fields() {
    return std::tie(step_hours, position_steps, plant, call_up_price, call_down_price, scenarios, uncertainty, cvar,
                    state_before);
  }
};

// The duty that a day's bids add up to, with an entry for each step.
struct Plan {
  std::vector<double> position_mw;
  std::vector<double> up_mw;
  std::vector<double> down_mw;
  std::vector<ElectrolyzerState> electrolyzer;  // empty unless the plan fixes the states
  auto fields() { return std::tie(position_mw, up_mw, down_mw, electrolyzer); }
};

}  // namespace hpp
