#pragma once

#include <algorithm>

#include "plant/plant_rows.h"
#include "tasks/offer_tasks.h"

namespace hpp {

// Runs the plant one step at a time, knowing only that step's wind and call.
class OfferDispatcher {
 public:
  OfferDispatcher(Battery battery, double step_hours, Team& team)
      : battery_(std::move(battery)), step_hours_(step_hours), team_(team), level_mwh_(battery_.start_mwh()) {}

  double level_mwh() const { return level_mwh_; }
  // Follows these offers from the next step on, which is the problem's first. The team is in use until the last step.
  void follow(const OfferProblem& problem, const std::vector<Offer>& offers);
  AssetValues step(const Offer& offer, Call call, double available_mw);

 private:
  Battery battery_;
  double step_hours_;
  Team& team_;
  std::optional<ServiceHandle<OfferDispatchRequest>> worker_;
  double level_mwh_;
  int step_ = 0;  // of the problem
};

inline void OfferDispatcher::follow(const OfferProblem& problem, const std::vector<Offer>& offers) {
  worker_ = open(team_, kOfferDispatchService, OfferDispatchJob{problem, offers, battery_.end_mwh()});
  step_ = 0;
}

inline AssetValues OfferDispatcher::step(const Offer& offer, Call call, double available_mw) {
  OfferDispatchRequest request{step_++, level_mwh_, available_mw};
  if (offer.called_mw(call) != 0) request.called_output_mw = offer.plan_mw + offer.called_mw(call);
  const OfferDispatch dispatch = worker_->ask(request, {0}).front();
  level_mwh_ = std::clamp(battery_.level_after_mwh(level_mwh_, dispatch.battery_mw, step_hours_), battery_.min_mwh(),
                          battery_.max_mwh());
  return {dispatch.generation_mw, dispatch.battery_mw, level_mwh_};
}

}  // namespace hpp
