#include "case/presets/preset.h"
#include "plant/plant_settings.h"
#include "policies/regulating/offer_policy.h"
#include "policies/shared/perfect_policy.h"

namespace hpp {
namespace {

RegulatingRules read_regulating_rules(const Setting& market, const Plant& plant) {
  constexpr double kLeastOfferMw = 0.001;  // so that an offer can be told from none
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

}  // namespace

// Day-ahead energy and voluntary offers of regulating power, after Zhu et al. A surplus is paid the downward regulating
// price, and a shortage pays the upward one.
std::unique_ptr<Scheme> regulating_preset(const Setup& setup, const Setting& market) {
  const PriceMethod price_method = read_price_method(market);
  const RegulatingRules rules = read_regulating_rules(market, setup.plant);
  const SimulationRules simulation{.imbalance = {Series::regulating_down_price, Series::regulating_up_price},
                                   .missed_end = MissedEnd::reported,
                                   .plans_on_source_model = false};
  auto preset =
      std::make_unique<Preset>(Forecaster(setup, price_method), simulation, std::make_unique<RegulatingMarket>(rules));
  preset->method_names = {"robust", "all_activated", "perfect"};
  preset->read_method = [=](const std::string& name, const Setting& table) {
    if (name == "perfect") return perfect_method();
    return offer_method(rules, read_offer_strategy(name, table), sources_of(setup.wind_mw, setup.solar_mw));
  };
  preset->own_columns.days = {{"end_shortfall_mwh"}};
  preset->add_assumptions = [](const MarketData& /*data*/, std::vector<std::string>& notes) {
    notes.emplace_back(
        "Imbalance was settled at two prices, the regulating prices. Denmark did so until October 2021, and has had "
        "one price since.");
  };
  return preset;
}

}  // namespace hpp
