#include "policies/intraday/intraday_scheme.h"

#include "policies/intraday/intraday_market.h"
#include "policies/intraday/intraday_policies.h"
#include "policies/shared/profit.h"

namespace hpp {
namespace {

// Whether some value of the plant's generation holds for longer than a step.
bool has_coarse_generation(const MarketData& data, const Forecaster& forecaster) {
  bool coarse = false;
  for (const PowerSource& source : forecaster.sources()) {
    data[source.actual].for_each(data[source.actual].span(), [&](Span interval, double) {
      coarse = coarse || interval.seconds() > forecaster.setup().calendar.step_seconds();
    });
  }
  return coarse;
}

class IntradayScheme : public Scheme {
 public:
  IntradayScheme(const Setup& setup, const Setting& market) : forecaster_(setup, read_price_method(market)) {
    rules_.intraday_trading = market["intraday_trading"].otherwise(rules_.intraday_trading).flag();
    rules_.follows_latest_imbalance = market["imbalance_forecast"].otherwise("latest").choice({"latest", "mean"}) == 0;
  }

  // In the order of intraday::Method.
  std::vector<std::string> methods() const override {
    return {"forecast", "perfect", "stochastic", "price_rule", "generation_only"};
  }

  std::unique_ptr<DayRunner> read_policy(const std::string& name, const Setting& table) const override {
    const std::vector<std::string> names = methods();
    const auto method = static_cast<intraday::Method>(std::ranges::find(names, name) - names.begin());
    if (method == intraday::Method::price_rule && forecaster_.setup().plant.electrolyzer)
      table.fail("the method price_rule has no rule for an electrolyzer; leave out this policy or plant.electrolyzer");
    intraday::ScenarioSettings scenarios;
    if (method == intraday::Method::stochastic) {
      scenarios.paths = table["paths"].otherwise(scenarios.paths).integer(1, GenerationPaths::kDrawnPaths);
      scenarios.cvar = read_cvar(table);
    }
    return intraday::make_policy(forecaster_, rules_, method, scenarios);
  }

  Columns columns() const override { return booked_columns(forecaster_.setup().plant, intraday::intraday_columns()); }

  std::vector<std::string> assumptions(const MarketData& data) const override {
    std::vector<std::string> notes = forecaster_.backtest_assumptions(data);
    if (rules_.intraday_trading) {
      notes.emplace_back(data.has(Series::intraday_price)
                             ? "Every intraday trade was filled at the step's intraday price, with no spread or fee."
                             : "The data hold no intraday_price, so nothing was traded after the auction.");
    }
    notes.emplace_back(
        "The plant knew each step's generation as it dispatched it, and did not move the imbalance price.");
    if (rules_.follows_latest_imbalance) notes.emplace_back(kPromptImbalancePrices);
    if (has_coarse_generation(data, forecaster_))
      notes.emplace_back("Generation data span several steps, so the plant met no change of power within them.");
    return notes;
  }

 private:
  Forecaster forecaster_;
  intraday::MarketRules rules_;
};

}  // namespace

std::unique_ptr<Scheme> make_intraday_scheme(const Setup& setup, const Setting& market) {
  return std::make_unique<IntradayScheme>(setup, market);
}

}  // namespace hpp
