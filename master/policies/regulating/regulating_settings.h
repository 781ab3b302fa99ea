#pragma once

#include "forecast/regulating_prices.h"
#include "simulation/scheme.h"

namespace hpp {

// The [market] table.
struct RegulatingRules {
  double minimum_offer_mw = 5;
  double deviation_cost_eur_per_mwh = 0;
};

// A [policy.NAME] table, of a method other than `perfect`.
struct OfferStrategy {
  bool all_called = false;
  double confidence = 0.5;
  double premium_weight = 1;
  bool noon_update = true;
  RegulatingClusters clusters;
};

// Refuses a plant that the scheme cannot run.
RegulatingRules read_regulating_rules(const Setting& market, const Plant& plant);
OfferStrategy read_offer_strategy(const std::string& method, const Setting& table);

}  // namespace hpp
