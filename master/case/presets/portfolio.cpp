#include "case/presets/preset.h"
#include "markets/capacity/capacity_market.h"
#include "markets/contract/contract_market.h"
#include "markets/day_ahead/day_ahead.h"
#include "markets/imbalance/imbalance.h"
#include "policies/intraday/generation_outlook.h"
#include "policies/portfolio/capacity_forecast.h"
#include "policies/portfolio/given_bids.h"
#include "policies/portfolio/methods.h"
#include "policies/portfolio/settings.h"

namespace hpp {
namespace {

using portfolio::MethodName;
using portfolio::Rules;
using portfolio::Strategy;

MarketDesign portfolio_design(Forecaster forecaster, const Rules& rules) {
  MarketDesign design{std::move(forecaster),
                      {.missed_end = MissedEnd::hydrogen_violation,
                       .refill_surcharge_eur_per_mwh = rules.imbalance.aversion_eur_per_mwh,
                       .keeps_availability = true,
                       .takes_price_spread = true}};
  design.markets.push_back(std::make_unique<CapacityMarket>(rules.reserves));
  design.markets.push_back(std::make_unique<DayAheadMarket>(0, rules.day_ahead.gate));
  design.markets.push_back(
      std::make_unique<IntradayMarket>(rules.intraday.has_value(), rules.intraday.value_or(IntradayRules())));
  design.markets.push_back(std::make_unique<ImbalanceMarket>());
  design.markets.push_back(std::make_unique<ContractMarket>(rules.contract));
  return design;
}

// What the forecasts of capacity prices, calls, generation and imbalance prices read.
SeriesNeeds portfolio_history(const Rules& rules, const std::vector<PowerSource>& sources) {
  SeriesNeeds needs{.history = call_series(rules.reserves, true)};
  for (const Product product : kProducts) {
    if (rules.reserves.of(product))
      needs.history.insert(needs.history.end(), {kAveragePrice[product], kMarginalPrice[product]});
  }
  for (const PowerSource& source : sources) {
    needs.where_given.push_back(intraday::intraday_forecast_of(source));
    needs.history.insert(needs.history.end(), {intraday::intraday_forecast_of(source), source.actual});
  }
  if (rules.intraday) needs.history.push_back(rules.intraday->price);
  if (rules.imbalance.is_deliberate)
    needs.history.insert(needs.history.end(),
                         {Series::imbalance_price, Series::imbalance_surplus_price, Series::imbalance_shortage_price});
  return needs;
}

void set_bidding(const std::shared_ptr<const Strategy>& strategy, const Setup& setup, Method& method) {
  method.make =
      Method::Causal([strategy](const Briefing& day) { return portfolio::make_bidding_policy(day, *strategy); });
  method.series = portfolio_history(strategy->rules, sources_of(setup.wind_mw, setup.solar_mw));
  method.serves_desk = true;
  if (strategy->scenarios > 0) {
    method.relative_cost = strategy->budget_hours ? 6 : 4;
    method.serial_share = 0.5;
    method.uses_seed = true;
  }
  if (strategy->method != MethodName::given) {
    method.check_history = [strategy](const Forecaster& forecaster, const KnownData& known, Day day,
                                      MissingData& missing) {
      for (const Product product : kProducts) {
        if (strategy->rules.reserves.of(product))
          portfolio::check_capacity_prices(known, day, forecaster.setup().history_days, product, missing);
      }
    };
    return;
  }
  method.searches = false;
  method.bid_file = strategy->bid_file;
  method.check_bids = [=](const MarketData& data) {
    check_given_bids(data, *strategy, setup.calendar, setup.plant.grid);
  };
  method.given_bids = [=](const MarketData& data, Day day) { return given_bids(data, *strategy, setup.calendar, day); };
}

// Each policy has markets and assets of its own, and so needs only the series of those.
Method portfolio_method(const Forecaster& forecaster, const std::shared_ptr<const Strategy>& strategy) {
  MarketDesign design = portfolio_design(forecaster.without(strategy->left_out), strategy->rules);
  Method method{.serves = {MarketKind::day_ahead}, .left_out = strategy->left_out};
  if (strategy->rules.reserves.fcr) method.serves.insert(MarketKind::fcr);
  if (strategy->rules.reserves.afrr) method.serves.insert(MarketKind::afrr);
  if (strategy->rules.intraday) method.serves.insert(MarketKind::intraday);
  if (strategy->method == MethodName::perfect) {
    design.rules.imbalance.is_needed = strategy->rules.has_calls();
    method.make = Method::Clairvoyant([strategy](const Briefing& briefing, const Hindsight& day) {
      return portfolio::make_perfect_policy(briefing, *strategy, day);
    });
  } else {
    set_bidding(strategy, design.forecaster.setup(), method);
  }
  method.own_design = std::make_shared<const MarketDesign>(std::move(design));
  return method;
}

}  // namespace

// One plant in any mix of FCR, aFRR, day-ahead and intraday markets, with bids that can lose.
std::unique_ptr<Scheme> portfolio_preset(const Setup& setup, const Setting& market) {
  const PriceMethod price_method = read_price_method(market);
  const Rules rules = portfolio::read_rules(market, setup);
  const Forecaster forecaster(setup, price_method, portfolio::timetable_of(rules));
  auto preset = std::make_unique<Preset>(portfolio_design(forecaster, rules));
  preset->method_names = portfolio::method_names();
  preset->read_method = [=](const std::string& name, const Setting& table) {
    return portfolio_method(forecaster, std::make_shared<const Strategy>(read_strategy(name, table, rules, setup)));
  };
  preset->own_columns.days = {{"covered"}};
  if (setup.plant.tracks_hydrogen()) preset->own_columns.days.push_back({"hydrogen_missing_kg"});
  preset->add_assumptions = [=](const MarketData& /*data*/, std::vector<std::string>& notes) {
    notes.emplace_back("The plant moved no day-ahead, intraday or imbalance price, and paid no fees for trading.");
    if (setup.wind_mw + setup.solar_mw > 0)
      notes.emplace_back("The plant knew each step's generation as it scheduled it.");
    if (setup.plant.battery.end_mwh() < setup.plant.battery.start_mwh())
      notes.emplace_back("Energy for a refill cost the imbalance aversion on top of the day-ahead price.");
    if (rules.imbalance.is_deliberate)
      notes.emplace_back("The plant left imbalances on purpose, which many markets forbid.");
  };
  return preset;
}

}  // namespace hpp
