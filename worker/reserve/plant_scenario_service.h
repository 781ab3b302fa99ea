#pragma once

#include "problem/reserve_model.h"
#include "reserve/position_sweep.h"
#include "scenario/scenario_service.h"

namespace hpp {

// A day's scenario subproblems, with level curves in place of a MILP for the true value.
class PlantScenarioService : public ScenarioService {
 public:
  explicit PlantScenarioService(std::pair<DayProblem, ScenarioJob> problem);

 private:
  ExactRecourse solve_exactly(int scenario, std::span<const double> point) override;
  double probe_cost(int scenario, std::span<const double> point, const Probe& probe, size_t k) override;

  DayProblem day_;
  ReserveModel model_;
  StepRules hard_;
  StepRules soft_;
  std::vector<std::unique_ptr<PositionSweep>> sweeps_;  // by scenario
  std::vector<double> probed_point_;
  Plan probed_plan_;
};

}  // namespace hpp
