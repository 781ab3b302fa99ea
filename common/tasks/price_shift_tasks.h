#pragma once

#include <vector>

#include "messaging/service.h"

// What a master asks about the worst prices near some samples. A task is one step of the day.
namespace hpp {

// A price, an error or a position in each of the two markets.
struct MarketPair {
  double day_ahead = 0;
  double imbalance = 0;

  bool operator==(const MarketPair&) const = default;
  auto fields() { return std::tie(day_ahead, imbalance); }
};

// An adversary may move the samples by `radius` on average, in the maximum norm, while their second moment about the
// old mean stays within `trust` times their covariance.
struct PriceShiftJob {
  std::vector<std::vector<MarketPair>> samples;  // by step, in EUR/MWh
  double radius = 0;
  double trust = 1;
  auto fields() { return std::tie(samples, radius, trust); }
};

struct WorstShift {
  MarketPair shift;      // of the mean prices; the adversary can bring it about
  double most_loss = 0;  // EUR/h; no shift costs the positions more
  auto fields() { return std::tie(shift, most_loss); }
};

struct PriceShiftRequest {
  using Reply = WorstShift;
  std::vector<MarketPair> positions_mw;  // by step
  auto fields() { return std::tie(positions_mw); }
};

inline constexpr Service<PriceShiftJob, PriceShiftRequest> kPriceShiftService{"price shifts"};

}  // namespace hpp
