#include "policies/intraday/intraday_policies.h"

#include <fmt/format.h>

#include "plant/plant_settings.h"
#include "policies/intraday/generation_outlook.h"
#include "policies/intraday/intraday_market.h"
#include "policies/intraday/trading_day.h"
#include "policies/shared/perfect_policy.h"

namespace hpp::intraday {
namespace {

PolicyInputs market_inputs(const MarketRules& rules) {
  PolicyInputs inputs;
  if (rules.intraday_trading) inputs.where_given.push_back(Series::intraday_price);
  return inputs;
}

PolicyInputs trader_inputs(const Forecaster& forecaster, const MarketRules& rules) {
  using enum Series;
  PolicyInputs inputs = market_inputs(rules);
  for (const PowerSource& source : forecaster.sources()) {
    inputs.where_given.push_back(intraday_forecast_of(source));
    inputs.history.push_back(source.actual);
  }
  inputs.history.insert(inputs.history.end(), inputs.where_given.begin(), inputs.where_given.end());
  inputs.history.insert(inputs.history.end(),
                        {day_ahead_price, imbalance_price, imbalance_surplus_price, imbalance_shortage_price});
  return inputs;
}

class TraderPolicy : public TradingPolicy {
 public:
  TraderPolicy(const Forecaster& forecaster, const MarketRules& rules, Method method, const ScenarioSettings& scenarios)
      : TradingPolicy(forecaster, trader_inputs(forecaster, rules)),
        rules_(rules),
        method_(method),
        scenarios_(scenarios) {}

  double relative_cost() const override { return method_ == Method::stochastic ? 1 + scenarios_.paths / 2.0 : 1; }
  bool uses_seed() const override { return method_ == Method::stochastic; }

 private:
  void check_plan(const KnownData& known, Day day, MissingData& missing) const override {
    check_price_history(known, day, setup().history_days, missing);
  }
  void check_outcome(const MarketData& data, Day day, MissingData& missing) const override {
    check_settled_prices(data, setup().calendar, day, rules_, missing);
  }

  DayStart own_assets(const DayStart& start) const {
    return method_ == Method::generation_only ? DayStart{{.grid = start.plant.grid}} : start;
  }

  std::unique_ptr<Trader> make_trader(const DayTask& task, const KnownData& known) const {
    if (method_ == Method::stochastic) return make_stochastic_trader(task, setup(), scenarios_);
    if (method_ == Method::price_rule) return make_rule_trader(known, task.day, setup().history_days, rules_);
    return make_forecast_trader(task);
  }

  BidDay make_bids(const DayTask& task) const {
    const KnownData known = forecaster().known_at_gate(task.data, task.day);
    BidDay day{{.day = task.day,
                .prices = forecaster().prices(task.data, task.day),
                .generation = forecaster().generation(task.data, task.day),
                .price_outlook = {known, task.day, setup().history_days, rules_},
                .start = own_assets({task.past.plant_at_gate(setup().plant)}),
                .step_hours = setup().calendar.steps(task.day).hours(),
                .shared_steps = day_ahead_steps(known, task.day)},
               make_trader(task, known)};
    day.bids = day.trader->bid(day.gate);
    return day;
  }

  DayResult play(const DayTask& task) const override {
    const BidDay day = make_bids(task);
    if (day.bids.mw.empty()) fail_without_plan(day.bids.summary);
    const DayStart start = own_assets(task.past.start(setup().plant));
    const std::vector<ActualStep> actual = actual_day(task);
    std::vector<BookedStep> played = trade_through_day(task.data, forecaster(), day, start, actual);
    const std::vector<double> prices = settled_prices(task.data, setup().calendar.steps(task.day), rules_);
    DayBook book(start, day.gate.step_hours);
    for (size_t t = 0; t < played.size(); ++t) {
      book_trade(prices[t], day.gate.step_hours, played[t], book);
      book.put("intraday_mw", played[t].sold_later_mw);
      book.add(played[t], actual[t]);
    }
    DayResult result = std::move(book).close(day.bids.summary);
    if (method_ == Method::generation_only) result.totals[kGenerationOnly] = 1;
    if (method_ == Method::price_rule) result.totals.erase("wide_gap");  // a rule searches for nothing
    return result;
  }

  Bid plan(const DayTask& task) const override {
    const BidDay day = make_bids(task);
    Bid bid{day.bids.summary};
    if (day.bids.mw.empty()) return bid;
    bid.plan["day_ahead_mw"] = day.bids.mw;
    Value::List states;
    for (const ElectrolyzerState state : day.bids.states) states.emplace_back(to_string(state));
    if (!states.empty()) bid.plan["electrolyzer"] = std::move(states);
    bid.basis["planned_price"] = day.gate.prices.prices;
    bid.basis["forecast_mw"] = day.gate.generation.expected_mw;
    const StepPrices margins = day.gate.price_outlook.around(0);
    bid.assumptions.push_back(fmt::format(
        "A surplus was taken to earn {:.2f} EUR/MWh less than the day-ahead price, and a shortage to cost {:.2f} more.",
        -margins.surplus, margins.shortage));
    if (method_ == Method::price_rule) bid.assumptions.emplace_back("The bids follow a rule, and have no bound.");
    return bid;
  }

  MarketRules rules_;
  Method method_;
  ScenarioSettings scenarios_;
};

class HindsightPolicy : public PerfectPolicy {
 public:
  HindsightPolicy(const Forecaster& forecaster, const MarketRules& rules)
      : PerfectPolicy(forecaster, market_inputs(rules)), rules_(rules) {}

 private:
  LaterTrades add_trades(const DayTask& task, const std::vector<lp::Variable>& /*day_ahead_mw*/,
                         lp::Model& model) const override {
    const Steps steps = setup().calendar.steps(task.day);
    const double most_mw = setup().plant.grid.export_mw + setup().plant.grid.import_mw;
    std::vector<lp::Expression> sold_mw;
    for (const double price : settled_prices(task.data, steps, rules_)) {
      sold_mw.emplace_back();
      if (!is_missing(price)) sold_mw.back() = model.add(lp::Column{-most_mw, most_mw, -steps.hours() * price});
    }
    return {sold_mw, {{"intraday_mw", sold_mw}}};
  }

  void book_trades(const DayTask& task, int index, PerfectStep& step, DayBook& book) const override {
    const Steps steps = setup().calendar.steps(task.day);
    book_trade(settled_prices(task.data, steps, rules_)[index], steps.hours(), step.booked, book);
  }

  MarketRules rules_;
};

}  // namespace

std::unique_ptr<DayRunner> make_policy(const Forecaster& forecaster, const MarketRules& rules, Method method,
                                       const ScenarioSettings& scenarios) {
  if (method == Method::perfect) return std::make_unique<HindsightPolicy>(forecaster, rules);
  return std::make_unique<TraderPolicy>(forecaster, rules, method, scenarios);
}

}  // namespace hpp::intraday
