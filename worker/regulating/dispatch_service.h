#pragma once

#include "regulating/offer_values.h"
#include "tasks/offer_tasks.h"

namespace hpp {

// Runs the plant step by step. The present call comes first. Next, the battery stays where every later call can be
// delivered, or comes as near as it can. Within that, it earns the most that is sure.
class OfferDispatchService {
 public:
  explicit OfferDispatchService(OfferDispatchJob job);
  OfferDispatch answer(const OfferDispatchRequest& now, int task) const;

 private:
  OfferDispatchJob job_;
  OfferValues curves_;
};

}  // namespace hpp
