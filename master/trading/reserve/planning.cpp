#include "trading/reserve/planning.h"

#include <numeric>
#include <utility>

#include "series/data_hashes.h"

namespace hpp {
namespace {

constexpr size_t kMostPriceForecasts = 400;  // kept at a time
constexpr double kProhibitiveEurPerMw = -1e7;

void hash_price_inputs(const KnownData& known, PriceMethod method, Day first, DataHashes& hashes) {
  for (const Series series : price_inputs(method)) {
    // The naive forecast reads a week back, however short the history.
    const Day week_before = known.calendar().day_of(known.now()) - 6;
    hashes.add(series, {known.calendar().start(std::min(first, week_before)), known.horizon(series)});
  }
}

Outcome real_outcome(const std::vector<RealStep>& real, double threshold, bool holds_up, bool holds_down) {
  Outcome outcome;
  for (const RealStep& step : real) {
    outcome.available_mw.push_back(step.available_mw);
    outcome.activation.push_back(activation_of(step, threshold, holds_up, holds_down));
  }
  return outcome;
}

void solve(const DayTask& task, GateClosure& gate) {
  gate.outlook->describe(gate.problem);
  gate.planned = plan_day(gate.problem, task.options, task.team);
}

}  // namespace

void set_energy_prices(const std::vector<std::vector<double>>& scenarios, DayPrices& prices) {
  const size_t steps = scenarios.front().size();
  prices.day_ahead.assign(steps, 0);
  prices.activation_down.assign(steps, 0);
  for (const std::vector<double>& scenario : scenarios) {
    for (size_t step = 0; step < steps; ++step) {
      prices.day_ahead[step] += scenario[step] / static_cast<double>(scenarios.size());
      prices.activation_down[step] += std::min(0.0, scenario[step]) / static_cast<double>(scenarios.size());
    }
  }
  prices.activation_up = prices.day_ahead;
}

PriceMethod ReservePlanner::price_method(const ReserveStrategy& strategy) const {
  return strategy.method == ReserveMethod::perfect ? PriceMethod::perfect : rules_.price_forecast;
}

KnownData ReservePlanner::known_at_gate(const MarketData& data, const ReserveStrategy& strategy, Day day) const {
  return {data, setup_.calendar, setup_.calendar.gate_closure(day), price_method(strategy) == PriceMethod::perfect};
}

void ReservePlanner::check(const MarketData& data, const ReserveStrategy& strategy, Day day,
                           MissingData& missing) const {
  const KnownData known = known_at_gate(data, strategy, day);
  check_prices(known, price_method(strategy), day, setup_.history_days, missing);
  require(known, Series::reserve_up_price, setup_.calendar.steps(day), missing);
  require(known, Series::reserve_down_price, setup_.calendar.steps(day), missing);
  if (strategy.method == ReserveMethod::perfect) {
    read_real_day(data, setup_.calendar, day, sources(), missing);
    return;
  }
  for (const PowerSource& source : sources()) check_source(known, source, day, setup_.history_days, missing);
}

const PriceForecast& ReservePlanner::price_forecast(const MarketData& data, const KnownData& known, PriceMethod method,
                                                    Day day) const {
  DataHashes hashes(data);
  hash_price_inputs(known, method, day - setup_.history_days, hashes);
  if (method == PriceMethod::perfect) hashes.add(Series::day_ahead_price, setup_.calendar.span(day));
  const std::tuple key(day, method, hashes.texts());
  if (const auto found = price_forecasts_.find(key); found != price_forecasts_.end()) return found->second;
  if (price_forecasts_.size() == kMostPriceForecasts) price_forecasts_.clear();
  return price_forecasts_.emplace(key, forecast_prices(known, method, day, setup_.history_days)).first->second;
}

GateClosure ReservePlanner::plan(const DayTask& task, const ReserveStrategy& strategy) const {
  const KnownData known = known_at_gate(task.data, strategy, task.day);
  const Steps steps = setup_.calendar.steps(task.day);
  const auto for_the_day = [&](Series series) {
    const std::vector<double> prices = known.means(series, steps);
    return steps.hours() * std::accumulate(prices.begin(), prices.end(), 0.0);
  };
  GateClosure gate;
  DayProblem& problem = gate.problem;
  problem.step_hours = steps.hours();
  problem.day_ahead_steps = day_ahead_steps(known, task.day);
  problem.plant = setup_.plant;
  const PriceForecast& prices = price_forecast(task.data, known, price_method(strategy), task.day);
  set_energy_prices(price_scenarios(prices, strategy.price_scenarios, setup_.seed, task.day), problem.prices);
  problem.prices.reserve_up_eur_per_mw = for_the_day(Series::reserve_up_price);
  problem.prices.reserve_down_eur_per_mw = for_the_day(Series::reserve_down_price);
  if (strategy.method == ReserveMethod::perfect) {
    plan_with_hindsight(task, gate);
  } else {
    gate.outlook = make_outlook(known, setup_, strategy, task.day);
    solve(task, gate);
  }
  return gate;
}

// Where both directions apply, which one is called depends on what the plant holds. If the plan for both holds only one
// and so meets other calls, the day is planned again for that one alone.
void ReservePlanner::plan_with_hindsight(const DayTask& task, GateClosure& gate) const {
  MissingData none;
  const std::vector<RealStep> real = read_real_day(task.data, setup_.calendar, task.day, sources(), none);
  const Outcome holding_both = real_outcome(real, rules_.activation_threshold, true, true);
  gate.outlook = make_certain_outlook(holding_both);
  solve(task, gate);
  if (!gate.planned.plan) return;
  const bool up = gate.planned.plan->reserve_up_mw.front() > 0;
  const bool down = gate.planned.plan->reserve_down_mw.front() > 0;
  const Outcome met = real_outcome(real, rules_.activation_threshold, up, down);
  const auto foreseen = [](double called, double planned) { return called == 0 || called == planned; };
  if (std::ranges::equal(met.activation, holding_both.activation, foreseen)) return;
  DayPrices& prices = gate.problem.prices;
  double& unheld = up ? prices.reserve_down_eur_per_mw : prices.reserve_up_eur_per_mw;
  const double price = std::exchange(unheld, kProhibitiveEurPerMw);
  gate.outlook = make_certain_outlook(met);
  solve(task, gate);
  unheld = price;
}

std::vector<std::string> ReservePlanner::assumptions(const ReserveStrategy& strategy) const {
  std::vector<std::string> notes;
  if (price_method(strategy) == PriceMethod::perfect)
    notes.emplace_back("Day-ahead prices were taken as known when bidding.");
  notes.emplace_back("Capacity prices were taken as known, and every bid as accepted.");
  return notes;
}

Fingerprint ReservePlanner::fingerprint(const MarketData& data, const ReserveStrategy& strategy, Day day) const {
  const KnownData known = known_at_gate(data, strategy, day);
  const Span span = setup_.calendar.span(day);
  const Day first = day - setup_.history_days;
  DataHashes hashes(data);
  hash_price_inputs(known, price_method(strategy), first, hashes);
  for (const PowerSource& source : sources()) {
    if (strategy.method != ReserveMethod::perfect) {
      hashes.add(source.forecast, {setup_.calendar.start(first), span.end});
      hashes.add(source.actual, {setup_.calendar.start(first), known.horizon(source.actual)});
    }
    hashes.add(source.actual, span);
  }
  for (const Series series : {Series::day_ahead_price, Series::reserve_up_price, Series::reserve_down_price})
    hashes.add(series, span);
  for (const Series series : kBalancingSeries) hashes.add(series, span);
  return hashes.texts();
}

}  // namespace hpp
