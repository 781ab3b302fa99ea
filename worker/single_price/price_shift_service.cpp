#include "single_price/price_shift_service.h"

#include "messaging/archive.h"
#include "single_price/worst_shift.h"

namespace hpp {

PriceShiftService::PriceShiftService(const Bytes& job) : job_(unpack<PriceShiftJob>(job)) {}

std::vector<Bytes> PriceShiftService::answer(const Bytes& request, const std::vector<int>& tasks) {
  const auto positions_mw = unpack<std::vector<MarketPair>>(request);
  std::vector<Bytes> replies;
  replies.reserve(tasks.size());
  for (const int step : tasks) {
    replies.push_back(pack(worst_shift(job_.samples[step], job_.radius, job_.trust, positions_mw[step])));
  }
  return replies;
}

}  // namespace hpp
