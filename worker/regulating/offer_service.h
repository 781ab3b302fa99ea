#pragma once

#include "messaging/team.h"
#include "regulating/price_paths.h"

namespace hpp {

// Bounds and values plans of regulating offers, without a solver.
class OfferService : public Service {
 public:
  explicit OfferService(const Bytes& job);
  std::vector<Bytes> answer(const Bytes& request, const std::vector<int>& tasks) override;

 private:
  WorstOutcome worst_outcome(std::span<const double> point, const PricePaths::Path& lowest) const;

  OfferJob job_;
  PricePaths paths_;
};

}  // namespace hpp
