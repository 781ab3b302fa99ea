#pragma once

#include "problem/reserve_model.h"
#include "reserve/step_rules.h"
#include "scenario/scenario_service.h"

namespace hpp {

// A day's scenario subproblems, with level curves in place of a MILP for the true value.
class PlantScenarioService : public ScenarioService {
 public:
  explicit PlantScenarioService(std::pair<DayProblem, ScenarioJob> problem);

 private:
  ExactRecourse solve_exactly(int scenario, std::span<const double> point) override;

  DayProblem day_;
  ReserveModel model_;
  StepRules hard_;
  StepRules soft_;
};

}  // namespace hpp
