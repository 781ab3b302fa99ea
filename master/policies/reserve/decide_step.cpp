#include "policies/reserve/decide_step.h"

#include <numeric>

#include "tasks/plant_tasks.h"

namespace hpp {

StepDecision decide_step(const StepProblem& problem, Team& team) {
  const auto workers = open(team, kReplayService, problem);
  std::vector<int> batches(batch_count(problem));
  std::iota(batches.begin(), batches.end(), 0);
  DecisionRequest request;
  if (!batches.empty()) request.outlooks = workers.ask(OutlookRequest{}, batches);
  return workers.ask(request, {0}).front();
}

}  // namespace hpp
