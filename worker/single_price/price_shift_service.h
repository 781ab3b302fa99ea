#pragma once

#include "single_price/worst_shift.h"
#include "tasks/price_shift_tasks.h"

namespace hpp {

class PriceShiftService {
 public:
  explicit PriceShiftService(PriceShiftJob job) : job_(std::move(job)) {}
  WorstShift answer(const PriceShiftRequest& request, int step) const {
    return worst_shift(job_.samples[step], job_.radius, job_.trust, request.positions_mw[step]);
  }

 private:
  PriceShiftJob job_;
};

}  // namespace hpp
