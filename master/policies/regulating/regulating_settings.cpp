#include "policies/regulating/regulating_settings.h"

#include <algorithm>

#include "plant/plant_settings.h"

namespace hpp {
namespace {

constexpr double kLeastOfferMw = 0.001;  // so that an offer can be told from none
constexpr int kMostClusters = 100;

}  // namespace

RegulatingRules read_regulating_rules(const Setting& market, const Plant& plant) {
  const auto refuse = [&](const std::string& key) {
    market["scheme"].fail("the regulating scheme runs wind, solar and a battery of steady power; leave out " + key);
  };
  if (plant.electrolyzer) refuse("[plant.electrolyzer]");
  if (!plant.battery.charge_curve.empty()) refuse("plant.battery.charge_curve");
  RegulatingRules rules;
  rules.minimum_offer_mw =
      std::max(kLeastOfferMw, market["minimum_offer_mw"].otherwise(rules.minimum_offer_mw).number(kPower));
  rules.deviation_cost_eur_per_mwh =
      market["deviation_cost_eur_per_mwh"].otherwise(rules.deviation_cost_eur_per_mwh).number({0, kMaxPrice});
  return rules;
}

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
