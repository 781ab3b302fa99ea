#pragma once

#include "dispatch/reserve_model.h"
#include "planning/position_sweep.h"
#include "scenario/scenario_service.h"
#include "tasks/plant_tasks.h"

namespace hpp {

// A day's scenario subproblems, with level curves in place of a MILP for the true value.
class PlantScenarioService : public ScenarioService {
 public:
  explicit PlantScenarioService(PlantScenarioJob problem);

 private:
  ExactRecourse solve_exactly(int scenario, std::span<const double> point) override;
  double probe_cost(int scenario, const ProbeRequest& probe, size_t k) override;

  struct Operation {
    std::vector<ElectrolyzerState> states;
    std::vector<double> battery_mw;
  };

  Operation operation_of(const std::vector<DispatchedStep>& dispatch) const;
  bool makes_the_minimum(const std::vector<DispatchedStep>& dispatch) const;
  std::optional<double> solve_with_minimum(const Outcome& outcome, std::span<const double> point, Operation& best);
  Operation closest_operation(int scenario, const Plan& plan);
  std::vector<lp::Term> integers_of(int scenario, const Operation& operation) const;

  DayProblem day_;
  ReserveModel model_;
  std::optional<ReserveModel> one_way_model_;
  StepRules hard_;
  DayProblem repair_day_;  // under a daily minimum, repairs lean towards making hydrogen
  StepRules soft_;
  std::vector<std::unique_ptr<PositionSweep>> sweeps_;  // by scenario
  // By scenario. One whose relaxation has wasted energy in the battery keeps to the directions of its true dispatch.
  std::vector<bool> has_wasted_;
  std::vector<std::vector<ElectrolyzerState>> failed_states_;
  std::vector<double> probed_point_;
  Plan probed_plan_;
};

}  // namespace hpp
