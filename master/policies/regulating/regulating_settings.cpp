#include "policies/regulating/regulating_settings.h"

#include <algorithm>

#include "plant/plant_settings.h"

namespace hpp {
namespace {

constexpr int kMostClusters = 100;

}  // namespace

OfferStrategy read_offer_strategy(const std::string& method, const Setting& table) {
  OfferStrategy strategy{.all_called = method == "all_activated"};
  strategy.confidence = table["confidence"].otherwise(strategy.confidence).number({0, 0.999});
  if (!strategy.all_called) {
    strategy.premium_weight = table["premium_weight"].otherwise(strategy.premium_weight).number({0, 100});
  }
  strategy.noon_update = table["noon_update"].otherwise(strategy.noon_update).flag();
  RegulatingClusters& clusters = strategy.clusters;
  clusters.day_clusters = table["day_clusters"].otherwise(clusters.day_clusters).integer(1, kMostClusters);
  clusters.scenarios = table["price_scenarios"].otherwise(clusters.scenarios).integer(1, kMostClusters);
  return strategy;
}

}  // namespace hpp
