#pragma once

#include <cmath>

#include "plant/asset_rows.h"
#include "regulating/offer_values.h"
#include "regulating/price_paths.h"

namespace hpp {

// Bounds and values plans of regulating offers, without a solver.
class OfferService {
 public:
  explicit OfferService(OfferJob job) : job_(std::move(job)), paths_(job_) {}
  RobustReply answer(const RobustRequest& request, int task);

 private:
  WorstOutcome worst_outcome(std::span<const double> point, const PricePaths::Path& lowest) const;

  OfferJob job_;
  PricePaths paths_;
};

inline RobustReply OfferService::answer(const RobustRequest& request, int /*task*/) {
  paths_.move_to(request.point);
  const PricePaths::Path lowest = paths_.lowest();
  RobustReply reply;
  if (const double excess_eur = -paths_.profit_eur(lowest) - request.known_cost; excess_eur > 0) {
    // At least half of the excess is left, even if every step's price is new.
    reply.sum = paths_.sum(paths_.lowest(excess_eur / (2 * job_.problem.step_count())));
  }
  if (request.find_worst) reply.worst = worst_outcome(request.point, lowest);
  return reply;
}

inline WorstOutcome OfferService::worst_outcome(std::span<const double> point, const PricePaths::Path& lowest) const {
  WorstCalls worst{paths_.worst_calls(lowest), paths_.profit_eur(lowest)};
  if (!paths_.exact()) {
    const Battery& battery = job_.problem.plant.battery;
    const ValueFunction end_of_day = any_level(battery, least_level_mwh(battery, true));
    worst = offer_values(job_.problem, job_.offers_at(point), end_of_day).worst_calls(worst.calls);
  }
  return {job_.outcome(worst.calls), std::isfinite(worst.profit_eur) ? std::optional(-worst.profit_eur) : std::nullopt};
}

}  // namespace hpp
