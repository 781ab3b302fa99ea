#pragma once

#include <vector>

// What a master asks about the worst prices near some samples. A task is one step of the day.
namespace hpp {

// Takes a PriceShiftJob. A request lists each step's positions, as MarketPair; a reply is a WorstShift.
inline constexpr const char* kPriceShiftService = "price shifts";

// A price, an error or a position in each of the two markets.
struct MarketPair {
  double day_ahead = 0;
  double imbalance = 0;

  bool operator==(const MarketPair&) const = default;
};

// An adversary may move the samples by `radius` on average, in the maximum norm, while their second moment about the
// old mean stays within `trust` times their covariance.
struct PriceShiftJob {
  std::vector<std::vector<MarketPair>> samples;  // by step, in EUR/MWh
  double radius = 0;
  double trust = 1;
};

struct WorstShift {
  MarketPair shift;      // of the mean prices; the adversary can bring it about
  double most_loss = 0;  // EUR/h; no shift costs the positions more
};

template <class Archive>
void serialize(Archive& archive, MarketPair& pair, unsigned /*version*/) {
  archive& pair.day_ahead& pair.imbalance;
}

template <class Archive>
void serialize(Archive& archive, PriceShiftJob& job, unsigned /*version*/) {
  archive& job.samples& job.radius& job.trust;
}

template <class Archive>
void serialize(Archive& archive, WorstShift& worst, unsigned /*version*/) {
  archive& worst.shift& worst.most_loss;
}

}  // namespace hpp
