#pragma once

#include "engine/core/options.h"
#include "messaging/team.h"
#include "policies/intraday/horizon.h"
#include "problem/two_stage.h"

namespace hpp::intraday {

// Either market's decision: the positions of some steps, taken before the scenario is known and paid its market price.
struct PositionProblem {
  Horizon horizon;
  std::vector<Scenario> scenarios;  // they vary the horizon
  int first_step = 0;
  int step_count = 0;
  int shared_steps = 1;  // that have one position between them
  std::optional<Cvar> cvar;
  double gap_denominator = 1;
};

struct Positions {
  SolveSummary summary;                   // of the profit, with a battery that goes one way in each step
  std::vector<double> mw;                 // for `step_count` steps; empty without a plan
  std::vector<ElectrolyzerState> states;  // from best_on_one_scenario(), for a plant with an electrolyzer
};

StochasticProblem two_stage_form(const PositionProblem& problem, BatteryRule rule);

// Solves the horizon as expected, in one MILP, which also chooses the states that are free.
Positions best_on_one_scenario(const PositionProblem& problem, const SolveOptions& options);

// Benders over the team, on a relaxed battery: its cuts and its bound are valid, but its objective may be too high.
Positions best_with_relaxed_battery(const PositionProblem& problem, const SolveOptions& options, Team& team);

// The same, with an objective that a real battery reaches. Where that misses the gap and the effort allows, the
// battery's binaries join the scenarios.
Positions best_on_scenarios(const PositionProblem& problem, const SolveOptions& options, Team& team);

}  // namespace hpp::intraday
