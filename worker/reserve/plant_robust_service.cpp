#include "reserve/plant_robust_service.h"

#include <algorithm>
#include <cmath>

#include "messaging/archive.h"
#include "problem/hydrogen_measure.h"
#include "problem/reserve_tasks.h"
#include "reserve/interval_cuts.h"
#include "reserve/worst_case.h"

namespace hpp {
namespace {

bool has_cuts(const RobustReply& reply) { return !reply.limits.empty() || !reply.limits_in_box.empty(); }

}  // namespace

PlantRobustService::PlantRobustService(const Bytes& problem)
    : day_(unpack<DayProblem>(problem)),
      model_(day_),
      adversary_(*day_.uncertainty, 0),
      rules_(day_.plant, day_.step_hours) {}

std::vector<Bytes> PlantRobustService::answer(const Bytes& request, const std::vector<int>& tasks) {
  if (tasks.empty()) return {};
  return {pack(reply_to(unpack<RobustRequest>(request)))};
}

RobustReply PlantRobustService::reply_to(const RobustRequest& request) const {
  const auto cuts = [&](Losses losses) {
    return interval_cuts(day_, adversary_, model_.columns(), request.point, request.box, losses);
  };
  RobustReply valid = cuts(Losses::relaxed);
  if (!request.find_worst || has_cuts(valid)) return valid;
  RobustReply repairs = day_.plant.battery.has_losses() ? cuts(Losses::exact) : RobustReply();
  repairs.is_repair = has_cuts(repairs);
  if (repairs.is_repair && request.may_repair) return repairs;

  const Plan plan = model_.plan_of(request.point);
  const WorstCaseSearch search(day_, plan, rules_, 0);
  const WorstCase worst = search.from(day_.plant.battery.start_mwh());
  const Changes changes = model_.changes(search.outcome(worst));
  if (!std::isfinite(worst.profit_eur)) return {.worst = {{changes}}};
  if (repairs.is_repair && day_.uncertainty->causal) return {};
  if (const std::optional<Outcome> starved = short_of_hydrogen(plan)) {
    const bool is_repair = day_.plant.battery.wear_cost_eur_per_mwh > 0 && request.may_repair;
    return {.worst = {{model_.changes(*starved, is_repair)}}, .is_repair = is_repair};
  }
  return {.worst = {{changes, -worst.profit_eur}}};
}

// An outcome's most profitable dispatch is also the best for hydrogen less wear. Where that covers the daily minimum,
// the minimum costs nothing. Without wear the converse holds too.
std::optional<Outcome> PlantRobustService::short_of_hydrogen(const Plan& plan) const {
  if (model_.least_hydrogen_kg() <= 0) return {};
  const DayProblem day = paid_in_hydrogen(day_);
  const StepRules rules(day.plant, day.step_hours);
  const WorstCaseSearch search(day, plan, rules, 0);
  const WorstCase worst = search.from(day.plant.battery.start_mwh());
  if (worst.profit_eur / kEurPerKgAsMeasure >= model_.least_hydrogen_kg() - kHydrogenToleranceKg) return {};
  return search.outcome(worst);
}

}  // namespace hpp
