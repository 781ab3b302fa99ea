#pragma once

#include <algorithm>
#include <optional>
#include <tuple>
#include <vector>

#include "plant/plant.h"
#include "problem/two_stage.h"

namespace hpp {

// A run of steps for which capacity is sold as one.
struct ReserveBlock {
  int steps = 0;
  double up_eur_per_mw = 0;  // for the whole block
  double down_eur_per_mw = 0;
  auto fields() { return std::tie(steps, up_eur_per_mw, down_eur_per_mw); }
};

inline size_t block_index(const std::vector<ReserveBlock>& blocks, int step) {
  size_t index = 0;
  for (; step >= blocks[index].steps; ++index) step -= blocks[index].steps;
  return index;
}

struct DayPrices {
  std::vector<double> day_ahead;  // EUR/MWh by step, like the next two
  std::vector<double> activation_up;
  std::vector<double> activation_down;
  std::vector<ReserveBlock> reserve;  // they cover the day
  auto fields() { return std::tie(day_ahead, activation_up, activation_down, reserve); }
};

struct Outcome {
  std::vector<double> available_mw;
  std::vector<double> activation;  // the share of the reserve that is called: 1 up, -1 down, 0 none
  auto fields() { return std::tie(available_mw, activation); }
};

struct Scenario {
  double probability = 1;
  Outcome outcome;
  auto fields() { return std::tie(probability, outcome); }
};

// In steps.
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

// One day's planning problem: what a day file holds. It has either scenarios or an uncertainty set.
struct DayProblem {
  double step_hours = 1;
  int day_ahead_steps = 1;  // steps that share one position
  Plant plant;
  DayPrices prices;
  std::vector<Scenario> scenarios;
  std::optional<UncertaintySet> uncertainty;
  std::optional<Cvar> cvar;                       // of the scenarios
  std::optional<ElectrolyzerState> state_before;  // without one, the first step's state is free

  int steps() const { return static_cast<int>(prices.day_ahead.size()); }
  bool weighs_risk() const { return cvar && cvar->weight > 0; }
  auto fields() {
    return std::tie(step_hours, day_ahead_steps, plant, prices, scenarios, uncertainty, cvar, state_before);
  }
};

// The bids, one entry per step.
struct Plan {
  std::vector<double> day_ahead_mw;
  std::vector<double> reserve_up_mw;
  std::vector<double> reserve_down_mw;
  std::vector<ElectrolyzerState> electrolyzer;  // empty unless the plan fixes the states
  auto fields() { return std::tie(day_ahead_mw, reserve_up_mw, reserve_down_mw, electrolyzer); }
};

}  // namespace hpp
