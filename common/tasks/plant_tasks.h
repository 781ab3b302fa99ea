#pragma once

#include <string>
#include <vector>

#include "dispatch/reserve_model.h"
#include "plant/asset_rows.h"
#include "plant/plant_archive.h"
#include "tasks/scenario_tasks.h"
#include "tasks/step_problem.h"

// The services that know the plant, and their messages.
namespace hpp {

// Answers like kScenarioService. Takes a PlantScenarioJob.
inline constexpr const char* kPlantScenarioService = "plant scenarios";
// Answers like kRobustService. Takes a PlantRobustJob.
inline constexpr const char* kPlantRobustService = "plant robust";
// Takes a StepProblem, and requests that are lists of strings. To an empty list, a task replies with the outlook of its
// batch of scenarios. To the list of all outlooks, task 0 replies with the StepDecision. An uncertainty set, and the
// last step, have no batches.
inline constexpr const char* kReplayService = "replay";

struct PlantScenarioJob {
  DayProblem day;
  BatteryRule rule = BatteryRule::one_way;  // of the model that `job` was made from
  ScenarioJob job;
  Helpers helpers = Helpers::none;  // likewise
};

struct PlantRobustJob {
  DayProblem day;
  Helpers helpers = Helpers::none;  // of the master's model

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    archive& day& helpers;
  }
};

inline constexpr int kScenariosPerBatch = 10;

inline int batch_count(const StepProblem& problem) {
  if (problem.step + 1 == problem.day.steps()) return 0;
  return (static_cast<int>(problem.day.scenarios.size()) + kScenariosPerBatch - 1) / kScenariosPerBatch;
}

template <class Archive>
void serialize(Archive& archive, ReserveBlock& block, unsigned /*version*/) {
  archive& block.steps& block.up_eur_per_mw& block.down_eur_per_mw;
}

template <class Archive>
void serialize(Archive& archive, Scenario& scenario, unsigned /*version*/) {
  archive& scenario.probability& scenario.outcome.available_mw& scenario.outcome.activation;
}

template <class Archive>
void serialize(Archive& archive, UncertaintySet& set, unsigned /*version*/) {
  archive& set.available_mw& set.available_low_mw& set.budget.up& set.budget.down& set.budget.wind& set.causal;
}

template <class Archive>
void serialize(Archive& archive, DayProblem& day, unsigned /*version*/) {
  archive& day.step_hours& day.day_ahead_steps& day.plant& day.scenarios& day.uncertainty;
  archive& day.prices.day_ahead& day.prices.activation_up& day.prices.activation_down;
  archive& day.prices.reserve& day.cvar& day.state_before;
}

template <class Archive>
void serialize(Archive& archive, PlantScenarioJob& problem, unsigned /*version*/) {
  archive& problem.day& problem.rule& problem.job& problem.helpers;
}

template <class Archive>
void serialize(Archive& archive, Plan& plan, unsigned /*version*/) {
  archive& plan.day_ahead_mw& plan.reserve_up_mw& plan.reserve_down_mw& plan.electrolyzer;
}

template <class Archive>
void serialize(Archive& archive, StepProblem& problem, unsigned /*version*/) {
  archive& problem.day& problem.plan& problem.step& problem.passive_imbalance& problem.battery_mwh& problem.state;
  archive& problem.seen.available_mw& problem.seen.activation& problem.seen.surplus_price& problem.seen.shortage_price;
  archive& problem.stored_kg& problem.delivered_kg& problem.guaranteed;
}

template <class Archive>
void serialize(Archive& archive, StepDecision& decision, unsigned /*version*/) {
  archive& decision.generation_mw& decision.battery_mw& decision.battery_mwh;
  archive& decision.state& decision.electrolyzer_mw& decision.hydrogen_kg& decision.next_state;
  archive& decision.imbalance_mw& decision.shortfall_mw& decision.violation& decision.stored_kg;
}

}  // namespace hpp
