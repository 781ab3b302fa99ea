#include "policies/reserve/decide_step.h"

#include <numeric>

#include "messaging/archive.h"
#include "tasks/plant_tasks.h"

namespace hpp {

StepDecision decide_step(const StepProblem& problem, Team& team) {
  team.open(kReplayService, pack(problem));
  std::vector<int> batches(batch_count(problem));
  std::iota(batches.begin(), batches.end(), 0);
  std::vector<Bytes> outlooks;
  if (!batches.empty()) outlooks = team.ask(pack(outlooks), batches);
  return unpack<StepDecision>(team.ask(pack(outlooks), {0}).front());
}

}  // namespace hpp
