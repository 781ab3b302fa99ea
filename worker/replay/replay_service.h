#pragma once

#include "messaging/team.h"
#include "replay/current_step.h"
#include "storage/scenario_values.h"

namespace hpp {

// One step of the replay. Only the battery level and the next electrolyzer state pass from it to the rest of the day,
// so the rest of the day is one curve per state: the outlook.
class ReplayService : public Service {
 public:
  explicit ReplayService(const Bytes& problem);
  std::vector<Bytes> answer(const Bytes& request, const std::vector<int>& tasks) override;

 private:
  StateValues batch_outlook(int batch) const;
  StepDecision decide(const std::vector<Bytes>& outlooks) const;
  StepDecision decide_on_outlook(ElectrolyzerState state, const StateValues& outlook, double& total_eur) const;
  StepDecision decide_on_worst_case(ElectrolyzerState state) const;

  StepProblem problem_;
  StepRules later_rules_;
};

}  // namespace hpp
