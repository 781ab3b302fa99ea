#pragma once

#include "regulating/price_paths.h"

namespace hpp {

// Bounds and values plans of regulating offers, without a solver.
class OfferService {
 public:
  explicit OfferService(OfferJob job) : job_(std::move(job)), paths_(job_) {}
  RobustReply answer(const RobustRequest& request, int task);

 private:
  WorstOutcome worst_outcome(std::span<const double> point, const PricePaths::Path& lowest) const;

  OfferJob job_;
  PricePaths paths_;
};

}  // namespace hpp
