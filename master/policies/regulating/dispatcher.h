#pragma once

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

}  // namespace hpp
