#include "policies/regulating/dispatcher.h"

#include <algorithm>

namespace hpp {

void OfferDispatcher::follow(const OfferProblem& problem, const std::vector<Offer>& offers) {
  worker_ = open(team_, kOfferDispatchService, OfferDispatchJob{problem, offers, battery_.end_mwh()});
  step_ = 0;
}

AssetValues OfferDispatcher::step(const Offer& offer, Call call, double available_mw) {
  OfferDispatchRequest request{step_++, level_mwh_, available_mw};
  if (offer.called_mw(call) != 0) request.called_output_mw = offer.plan_mw + offer.called_mw(call);
  const OfferDispatch dispatch = worker_->ask(request, {0}).front();
  level_mwh_ = std::clamp(battery_.level_after_mwh(level_mwh_, dispatch.battery_mw, step_hours_), battery_.min_mwh(),
                          battery_.max_mwh());
  return {dispatch.generation_mw, dispatch.battery_mw, level_mwh_};
}

}  // namespace hpp
