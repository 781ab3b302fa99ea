#include "policies/single_price/single_price_scheme.h"

#include <utility>

#include "policies/shared/perfect_policy.h"
#include "policies/single_price/bidding_policy.h"
#include "policies/single_price/trade_rows.h"

namespace hpp::single_price {
namespace {

Market market_of(Setup setup, const Setting& table) {
  const MarketRules rules = read_market_rules(table);
  const double on_purchases =
      rules.tariff_on_purchases ? std::exchange(setup.plant.grid.import_tariff_eur_per_mwh, 0) : 0;
  return {rules, on_purchases, Forecaster(std::move(setup), rules.price_forecast), table["replay"]};
}

class PerfectWithTariff : public PerfectPolicy {
 public:
  explicit PerfectWithTariff(const Market& market)
      : PerfectPolicy(market.forecaster, {.imbalance = kOnePrice}),
        terms_{.start = {setup().plant},
               .step_hours = static_cast<double>(setup().calendar.step_seconds()) / kHour,
               .purchase_tariff_eur_per_mwh = market.purchase_tariff_eur_per_mwh} {}

 protected:
  void add_charges(lp::Variable day_ahead_mw, const lp::Expression& imbalance_mw, lp::Model& model) const override {
    add_trade(terms_, day_ahead_mw, model);
    add_trade(terms_, imbalance_mw, model);
  }
  void book_trades(const DayTask& /*task*/, int /*index*/, PerfectStep& step, DayBook& /*book*/) const override {
    book_purchases(terms_.purchase_tariff_eur_per_mwh, terms_.step_hours, step.booked);
  }

 private:
  TradingDay terms_;
};

class SinglePriceScheme : public Scheme {
 public:
  SinglePriceScheme(const Setup& setup, const Setting& table) : market_(market_of(setup, table)) {}

  std::vector<std::string> methods() const override { return method_names(); }

  std::unique_ptr<DayRunner> read_policy(const std::string& method, const Setting& table) const override {
    const Strategy strategy = read_strategy(method, table);
    if (strategy.method == Method::perfect) return std::make_unique<PerfectWithTariff>(market_);
    return std::make_unique<BiddingPolicy>(market_, strategy);
  }

  Columns columns() const override { return booked_columns(market_.forecaster.setup().plant, {{}, {{"radius"}}}); }

  std::vector<std::string> assumptions(const MarketData& data) const override {
    std::vector<std::string> notes = market_.forecaster.backtest_assumptions(data);
    notes.emplace_back("The plant left imbalances on purpose, which many markets forbid, and moved no price.");
    if (market_.rules.replay == ReplayMode::active) {
      notes.emplace_back("The active replay ran the plant knowing the whole day: its profits are upper bounds.");
    } else if (market_.rules.replay == ReplayMode::causal) {
      notes.emplace_back(kPromptImbalancePrices);
    }
    return notes;
  }

 private:
  Market market_;
};

}  // namespace
}  // namespace hpp::single_price

std::unique_ptr<hpp::Scheme> hpp::make_single_price_scheme(const Setup& setup, const Setting& market) {
  return std::make_unique<single_price::SinglePriceScheme>(setup, market);
}
