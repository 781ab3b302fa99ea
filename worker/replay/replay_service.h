#pragma once

#include "replay/current_step.h"
#include "storage/scenario_values.h"
#include "tasks/plant_tasks.h"

namespace hpp {

// One step of the replay. Only the battery level and the next electrolyzer state pass from it to the rest of the day,
// so the rest of the day is one curve per state: the outlook.
class ReplayService {
 public:
  explicit ReplayService(StepProblem problem);
  OutlookRequest::Reply answer(const OutlookRequest& request, int batch) const;
  StepDecision answer(const DecisionRequest& request, int task) const;

 private:
  StepDecision decide_on_outlook(ElectrolyzerState state, const StateValues& outlook, double& total_eur) const;
  StepDecision decide_on_worst_case(ElectrolyzerState state) const;

  StepProblem problem_;
  StepRules later_rules_;
};

}  // namespace hpp
