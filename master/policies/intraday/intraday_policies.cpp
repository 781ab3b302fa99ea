#include "policies/intraday/intraday_policies.h"

#include <fmt/format.h>

#include "plant/plant_settings.h"
#include "policies/intraday/generation_outlook.h"

namespace hpp::intraday {
namespace {

// Keeps the outlook on generation and prices up to date, and hands each decision to the method's Trader.
class IntradayPolicy : public Policy {
 public:
  IntradayPolicy(Briefing briefing, MethodName name, const ScenarioSettings& scenarios, const MarketRules& rules)
      : briefing_(std::move(briefing)), steps_(briefing_.steps()), name_(name), scenarios_(scenarios), rules_(rules) {}

  bool bid(const Gate& gate, const Situation& now, Portfolio& bids) override {
    if (gate.market == MarketKind::day_ahead) {
      bid_day_ahead(now);
      bids.day_ahead_mw = bids_.mw;
    } else {
      trade(gate.first_step, now, bids);
    }
    return !bids_.mw.empty();
  }

  Dispatch dispatch(const Situation& now, const StepView& seen) override {
    Horizon view = horizon(now, kHour / steps_.seconds + 1);
    view.steps[0].available_mw = seen.available_mw;
    generation_->meter(seen.shares);
    generation_->fill(now.known, std::span(view.steps).subspan(1));
    const AssetValues done = trader_->dispatch(view);
    return {done, view.steps[0].state == ElectrolyzerState::on && done.state != ElectrolyzerState::on};
  }

  Bid report() const override {
    Bid bid{bids_.summary};
    if (bids_.mw.empty()) return bid;
    bid.plan["day_ahead_mw"] = bids_.mw;
    Value::List states;
    for (const ElectrolyzerState state : bids_.states) states.emplace_back(to_string(state));
    if (!states.empty()) bid.plan["electrolyzer"] = std::move(states);
    bid.basis["planned_price"] = auction_->prices.prices;
    bid.basis["forecast_mw"] = auction_->generation.expected_mw;
    const StepPrices margins = auction_->price_outlook.around(0);
    bid.assumptions.push_back(fmt::format(
        "A surplus was taken to earn {:.2f} EUR/MWh less than the day-ahead price, and a shortage to cost {:.2f} more.",
        -margins.surplus, margins.shortage));
    if (name_ == MethodName::price_rule) bid.assumptions.emplace_back("The bids follow a rule, and have no bound.");
    return bid;
  }

 private:
  std::unique_ptr<Trader> make_trader(const KnownData& known) const {
    if (name_ == MethodName::stochastic) return make_stochastic_trader(briefing_, scenarios_);
    if (name_ == MethodName::price_rule)
      return make_rule_trader(known, briefing_.day, briefing_.setup().history_days, rules_);
    return make_forecast_trader(briefing_);
  }

  void bid_day_ahead(const Situation& now) {
    const Day day = briefing_.day;
    auction_.emplace(Auction{.day = day,
                             .prices = briefing_.forecaster().prices(now.known, day),
                             .generation = briefing_.forecaster().generation(now.known, day),
                             .price_outlook = {now.known, day, briefing_.setup().history_days, rules_},
                             .start = now.state,
                             .step_hours = steps_.hours(),
                             .shared_steps = day_ahead_steps(now.known, day)});
    trader_ = make_trader(now.known);
    bids_ = trader_->bid(*auction_);
    positions_mw_ = bids_.mw;
  }

  // The rest of the day, from the next step on. Its first `closed` steps can no longer be traded.
  Horizon horizon(const Situation& now, int closed) const {
    const Steps rest{steps_[now.step].start, steps_.seconds, steps_.count - now.step};
    Horizon view{now.state, steps_.hours()};
    for (const StepPrices& prices : auction_->price_outlook.ahead(now.known, rest, closed)) {
      const int step = now.step + view.size();
      view.steps.push_back({.prices = prices, .position_mw = positions_mw_[step]});
      if (!bids_.states.empty()) view.steps.back().state = bids_.states[step];
    }
    return view;
  }

  void trade(int step, const Situation& now, Portfolio& bids) {
    if (!generation_)
      generation_.emplace(now.known, briefing_.forecaster().sources(), briefing_.day, briefing_.setup().history_days);
    const double price = tradable_prices(now.known, {steps_[step].start, steps_.seconds, 1}, rules_)[0];
    if (is_missing(price)) return;
    const int ahead = step - now.step;
    Horizon view = horizon(now, ahead);
    generation_->fill(now.known, view.steps);
    view.steps[ahead].prices = auction_->price_outlook.around(price);
    const Grid& grid = now.state.plant.grid;
    positions_mw_[step] = std::clamp(trader_->trade(view, ahead), -grid.import_mw, grid.export_mw);
    bids.intraday_mw[step] = positions_mw_[step] - now.portfolio.day_ahead_mw[step];
  }

  Briefing briefing_;
  Steps steps_;
  MethodName name_;
  ScenarioSettings scenarios_;
  MarketRules rules_;
  std::optional<Auction> auction_;
  std::unique_ptr<Trader> trader_;
  Positions bids_;
  std::vector<double> positions_mw_;             // the day-ahead bids with the trades so far
  std::optional<GenerationOutlook> generation_;  // from the first intraday gate on
};

}  // namespace

Method trading_method(MethodName name, const ScenarioSettings& scenarios, const MarketRules& rules,
                      const std::vector<PowerSource>& sources) {
  using enum Series;
  Method method{Method::Causal(
      [=](const Briefing& briefing) { return std::make_unique<IntradayPolicy>(briefing, name, scenarios, rules); })};
  method.serves.insert(MarketKind::intraday);
  std::vector<Series>& history = method.series.history;
  history = {day_ahead_price, imbalance_price, imbalance_surplus_price, imbalance_shortage_price};
  if (rules.intraday_trading) history.push_back(intraday_price);
  for (const PowerSource& source : sources) {
    method.series.where_given.push_back(intraday_forecast_of(source));
    history.insert(history.end(), {source.actual, intraday_forecast_of(source)});
  }
  method.check_history = [](const Forecaster& forecaster, const KnownData& known, Day day, MissingData& missing) {
    check_price_history(known, day, forecaster.setup().history_days, missing);
  };
  method.uses_seed = name == MethodName::stochastic;
  if (name == MethodName::stochastic) method.relative_cost = 1 + scenarios.paths / 2.0;
  if (name == MethodName::generation_only) method.left_out = {.battery = true, .electrolyzer = true};
  method.searches = name != MethodName::price_rule;
  return method;
}

}  // namespace hpp::intraday
