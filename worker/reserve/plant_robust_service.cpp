#include "reserve/plant_robust_service.h"

#include <cmath>

#include "messaging/archive.h"
#include "problem/reserve_tasks.h"
#include "reserve/interval_cuts.h"
#include "reserve/worst_case.h"

namespace hpp {

PlantRobustService::PlantRobustService(const Bytes& problem)
    : day_(unpack<DayProblem>(problem)),
      model_(day_),
      adversary_(*day_.uncertainty, 0),
      rules_(day_.plant, day_.step_hours) {}

std::vector<Bytes> PlantRobustService::answer(const Bytes& request, const std::vector<int>& tasks) {
  if (tasks.empty()) return {};
  const auto asked = unpack<RobustRequest>(request);
  RobustReply reply = interval_cuts(day_, adversary_, model_.columns(), asked.point, asked.box);
  if (asked.find_worst && reply.limits.empty() && reply.limits_in_box.empty()) {
    const WorstCaseSearch search(day_, model_.plan_of(asked.point), rules_, 0);
    const WorstCase worst = search.from(day_.plant.battery.start_mwh());
    reply.worst = {model_.changes(search.outcome(worst))};
    if (std::isfinite(worst.profit_eur)) reply.worst->cost = -worst.profit_eur;
  }
  return {pack(reply)};
}

}  // namespace hpp
