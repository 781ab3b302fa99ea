#pragma once

#include "messaging/team.h"
#include "tasks/price_shift_tasks.h"

namespace hpp {

class PriceShiftService : public Service {
 public:
  explicit PriceShiftService(const Bytes& job);
  std::vector<Bytes> answer(const Bytes& request, const std::vector<int>& tasks) override;

 private:
  PriceShiftJob job_;
};

}  // namespace hpp
