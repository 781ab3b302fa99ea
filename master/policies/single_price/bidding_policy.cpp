#include "policies/single_price/bidding_policy.h"

#include <fmt/format.h>

#include "plant/plant_settings.h"
#include "policies/single_price/radius_control.h"

namespace hpp::single_price {
namespace {

PolicyInputs inputs_of(const Strategy& strategy) {
  PolicyInputs inputs{.imbalance = kOnePrice, .history = {Series::day_ahead_price, Series::imbalance_price}};
  if (strategy.samples_hours()) {
    inputs.where_given.push_back(Series::load_forecast);
    inputs.history.push_back(Series::load_forecast);
  }
  return inputs;
}

DayResult run_and_settle(const Bidder& bidder, const BidPlan& plan, const RealDay& day, ReplayMode mode,
                         const SolveOptions& options) {
  if (plan.day_ahead_mw.empty()) fail_without_plan(plan.summary);
  std::vector<BookedStep> steps = replay(day, mode, plan, options);
  DayBook book(day.terms.start, day.terms.step_hours);
  for (size_t t = 0; t < steps.size(); ++t) {
    steps[t].planned_price = bidder.prices()[t];
    steps[t].forecast_mw = bidder.generation().expected_mw[t];
    book.add(steps[t], day.actual[t]);
  }
  return std::move(book).close(plan.summary);
}

void add_schedule(const BidPlan& planned, Value& lists) {
  const auto add = [&](const char* name, const auto& value_of) {
    Value::List list;
    for (const ScheduledStep& step : planned.schedule) list.emplace_back(value_of(step.assets));
    lists[name] = list;
  };
  if (planned.schedule.empty()) return;
  add("generation_mw", [](const AssetValues& assets) { return assets.generation_mw; });
  if (planned.plant.battery.energy_mwh > 0)
    add("battery_mw", [](const AssetValues& assets) { return assets.battery_mw; });
  if (!planned.plant.electrolyzer) return;
  add("electrolyzer", [](const AssetValues& assets) { return to_string(assets.state); });
  add("electrolyzer_mw", [](const AssetValues& assets) { return assets.electrolyzer_mw; });
}

}  // namespace

BiddingPolicy::BiddingPolicy(const Market& market, const Strategy& strategy)
    : TradingPolicy(market.forecaster, inputs_of(strategy)), market_(market), strategy_(strategy) {}

void BiddingPolicy::require_series(const MarketData& data) const {
  if (strategy_.method == Method::two_stage && market_.rules.replay == ReplayMode::passive) {
    market_.replay_key.fail(R"("passive" keeps a hydrogen plan, and the method `two_stage` makes none; )"
                            "choose another replay, or other policies with --policy");
  }
  TradingPolicy::require_series(data);
}

double BiddingPolicy::relative_cost() const {
  if (strategy_.method == Method::direction_budget) return strategy_.direction.paths;
  if (strategy_.method != Method::two_stage) return strategy_.adaptive || strategy_.ambiguity.trust ? 2 : 1;
  return 1 + (strategy_.days.days + (strategy_.days.radius > 0 ? strategy_.days.copula_days : 0)) / 10.0;
}

bool BiddingPolicy::uses_seed() const {
  return strategy_.method == Method::two_stage ? strategy_.days.radius > 0 : strategy_.method != Method::forecast;
}

void BiddingPolicy::check_plan(const KnownData& known, Day day, MissingData& missing) const {
  if (strategy_.samples_errors()) check_error_history(forecaster(), known, day, missing);
}

double BiddingPolicy::radius_at_gate(const DayTask& task) const {
  const double radius = strategy_.ambiguity.radius;
  return strategy_.adaptive ? RadiusControl(task.past.memory_at_gate(), radius).radius() : radius;
}

DayResult BiddingPolicy::play(const DayTask& task) const {
  const Bidder bidder(forecaster(), strategy_, market_.purchase_tariff_eur_per_mwh, task);
  const double radius = radius_at_gate(task);
  const BidPlan planned = bidder.plan(radius);
  const LiveForecast live(setup(), task.data, task.day, bidder.generation());
  RealDay day{bidder.terms(), actual_day(task), live};
  day.terms.start = task.past.start(setup().plant);
  DayResult result = run_and_settle(bidder, planned, day, market_.rules.replay, task.options);
  if (strategy_.method == Method::wasserstein) result.totals["radius"] = radius;
  if (!strategy_.adaptive) return result;
  // The passive replay shows best what the plan itself was worth.
  RadiusControl control(task.past.memory_at_midnight(), strategy_.ambiguity.radius);
  control.learn([&](double tried) {
    const BidPlan other = tried == radius ? planned : bidder.plan(tried);
    return run_and_settle(bidder, other, day, ReplayMode::passive, task.options).totals.at("profit_eur");
  });
  result.memory = control.memory();
  return result;
}

Bid BiddingPolicy::plan(const DayTask& task) const {
  const Bidder bidder(forecaster(), strategy_, market_.purchase_tariff_eur_per_mwh, task);
  const double radius = radius_at_gate(task);
  const BidPlan planned = bidder.plan(radius);
  Bid bid{planned.summary};
  if (!planned.day_ahead_mw.empty()) bid.plan["day_ahead_mw"] = planned.day_ahead_mw;
  add_schedule(planned, bid.plan);
  bid.basis["planned_price"] = bidder.prices();
  bid.basis["forecast_mw"] = bidder.generation().expected_mw;
  bid.worst_case = radius > 0 || strategy_.days.radius > 0 || strategy_.method == Method::direction_budget;
  if (strategy_.adaptive) bid.assumptions.push_back(fmt::format("The adaptive radius is {:.2f} EUR/MWh.", radius));
  if (planned.soft) {
    bid.assumptions.emplace_back(
        "The hydrogen minimum or an end level may be out of reach; the profit counts a penalty for what is missed.");
  }
  if (strategy_.method != Method::forecast) {
    bid.assumptions.emplace_back("These bids may leave an imbalance on purpose, which many markets forbid.");
  }
  return bid;
}

}  // namespace hpp::single_price
