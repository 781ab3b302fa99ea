#include "tasks/offer_tasks.h"

#include <algorithm>

namespace hpp {

Offer OfferJob::offer_at(const ModeColumns& mode, std::span<const double> point) {
  const double weight = point[mode.weight];
  return {point[mode.plan_mw] / weight, mode.up_mw ? point[*mode.up_mw] / weight : 0,
          mode.down_mw ? point[*mode.down_mw] / weight : 0};
}

std::vector<Offer> OfferJob::offers_at(std::span<const double> point) const {
  std::vector<Offer> offers = problem.closed;
  for (const OfferColumns& step : std::span(steps).subspan(offers.size())) {
    const auto weight = [&](const ModeColumns& mode) { return point[mode.weight]; };
    Offer offer = offer_at(*std::ranges::max_element(step.modes, {}, weight), point);
    for (double* size_mw : {&offer.up_mw, &offer.down_mw}) {
      if (*size_mw != 0) *size_mw = std::max(*size_mw, problem.minimum_offer_mw);
    }
    offers.push_back(offer);
  }
  return offers;
}

Changes OfferJob::outcome(std::span<const Call> calls) const {
  Changes changes;
  for (size_t t = 0; t < steps.size(); ++t) {
    if (calls[t] == Call::none) continue;
    const Changes& effect = calls[t] == Call::up ? steps[t].called_up : steps[t].called_down;
    changes.insert(changes.end(), effect.begin(), effect.end());
  }
  return changes;
}

std::vector<Call> OfferJob::calls_in(const Changes& outcome) const {
  const auto holds = [&](const Changes& effect) {
    return !effect.empty() && std::ranges::find(outcome, effect.front()) != outcome.end();
  };
  std::vector<Call> calls;
  calls.reserve(steps.size());
  for (const OfferColumns& step : steps) {
    calls.push_back(holds(step.called_up) ? Call::up : holds(step.called_down) ? Call::down : Call::none);
  }
  return calls;
}

}  // namespace hpp
