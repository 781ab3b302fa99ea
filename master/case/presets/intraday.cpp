#include "markets/intraday/intraday.h"

#include "case/presets/preset.h"
#include "policies/intraday/intraday_policies.h"
#include "policies/shared/perfect_policy.h"
#include "policies/shared/risk_settings.h"

namespace hpp {
namespace {

// In the order of intraday::MethodName.
const std::vector<std::string> kIntradayMethods{"forecast", "perfect", "stochastic", "price_rule", "generation_only"};

Method read_intraday_method(const Setup& setup, const intraday::MarketRules& rules, const std::string& name,
                            const Setting& table) {
  using intraday::MethodName;
  const auto method = static_cast<MethodName>(std::ranges::find(kIntradayMethods, name) - kIntradayMethods.begin());
  if (method == MethodName::perfect) return perfect_method();
  if (method == MethodName::price_rule && setup.plant.electrolyzer)
    table.fail("the method price_rule has no rule for an electrolyzer; leave out this policy or plant.electrolyzer");
  intraday::ScenarioSettings scenarios;
  if (method == MethodName::stochastic) {
    scenarios.paths = table["paths"].otherwise(scenarios.paths).integer(1, GenerationPaths::kDrawnPaths);
    scenarios.cvar = read_cvar(table);
  }
  return intraday::trading_method(method, scenarios, rules, sources_of(setup.wind_mw, setup.solar_mw));
}

// Whether some value of the plant's generation holds for longer than a step.
bool has_coarse_generation(const MarketData& data, const Setup& setup) {
  bool coarse = false;
  for (const PowerSource& source : sources_of(setup.wind_mw, setup.solar_mw)) {
    data[source.actual].for_each(data[source.actual].span(), [&](Span interval, double) {
      coarse = coarse || interval.seconds() > setup.calendar.step_seconds();
    });
  }
  return coarse;
}

}  // namespace

// Day-ahead bids, intraday trades and real-time dispatch, after de Eusebio, "Optimal revenue strategies for hybrid
// power plants in the Dutch wholesale energy market".
std::unique_ptr<Scheme> intraday_preset(const Setup& setup, const Setting& market) {
  const PriceMethod price_method = read_price_method(market);
  intraday::MarketRules rules;
  rules.intraday_trading = market["intraday_trading"].otherwise(rules.intraday_trading).flag();
  rules.follows_latest_imbalance = market["imbalance_forecast"].otherwise("latest").choice({"latest", "mean"}) == 0;
  auto preset = std::make_unique<Preset>(Forecaster(setup, price_method), SimulationRules(),
                                         std::make_unique<IntradayMarket>(rules.intraday_trading));
  preset->method_names = kIntradayMethods;
  preset->read_method = std::bind_front(read_intraday_method, setup, rules);
  preset->add_assumptions = [=](const MarketData& data, std::vector<std::string>& notes) {
    notes.emplace_back(
        "The plant knew each step's generation as it dispatched it, and did not move the imbalance price.");
    if (rules.follows_latest_imbalance) notes.emplace_back(kPromptImbalancePrices);
    if (has_coarse_generation(data, setup))
      notes.emplace_back("Generation data span several steps, so the plant met no change of power within them.");
  };
  return preset;
}

}  // namespace hpp
