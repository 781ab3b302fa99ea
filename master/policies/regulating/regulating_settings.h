#pragma once

#include "forecast/regulating_prices.h"
#include "simulation/scheme.h"

namespace hpp {

// A [policy.NAME] table, of a method other than `perfect`.
struct OfferStrategy {
  bool all_called = false;
  double confidence = 0.5;
  double premium_weight = 1;
  bool noon_update = true;
  RegulatingClusters clusters;
};

OfferStrategy read_offer_strategy(const std::string& method, const Setting& table);

}  // namespace hpp
