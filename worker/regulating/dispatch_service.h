#pragma once

#include "messaging/team.h"
#include "regulating/offer_values.h"
#include "tasks/offer_tasks.h"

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
  OfferValues curves_;
};

}  // namespace hpp
