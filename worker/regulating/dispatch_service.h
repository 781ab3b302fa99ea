#pragma once

#include "messaging/team.h"
#include "problem/offer_tasks.h"
#include "regulating/offer_curves.h"

namespace hpp {

// Runs the plant step by step. The present call comes first. Next, the battery stays where every later call can be
// delivered, or comes as near as it can. Within that, it earns the most that is sure.
class OfferDispatchService : public Service {
 public:
  explicit OfferDispatchService(const Bytes& job);
  std::vector<Bytes> answer(const Bytes& request, const std::vector<int>& tasks) override;

 private:
  OfferDispatch dispatch(const OfferDispatchRequest& now) const;

  OfferDispatchJob job_;
  OfferCurves curves_;
};

}  // namespace hpp
