#include "trading/reserve/planning.h"

#include <numeric>
#include <utility>

namespace hpp {
namespace {

constexpr double kProhibitiveEurPerMw = -1e7;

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

std::vector<RealStep> ReservePlanner::real_day(const MarketData& data, Day day, MissingData& missing) const {
  return read_real_day(data, forecaster_.setup().calendar, day, forecaster_.sources(), missing);
}

GateClosure ReservePlanner::plan(const DayTask& task, const ReserveStrategy& strategy) const {
  const Setup& setup = forecaster_.setup();
  const bool hindsight = strategy.method == ReserveMethod::perfect;
  const KnownData known = forecaster_.known_at_gate(task.data, task.day, hindsight);
  const Steps steps = setup.calendar.steps(task.day);
  const auto for_the_day = [&](Series series) {
    const std::vector<double> prices = known.means(series, steps);
    return steps.hours() * std::accumulate(prices.begin(), prices.end(), 0.0);
  };
  GateClosure gate;
  DayProblem& problem = gate.problem;
  problem.step_hours = steps.hours();
  problem.day_ahead_steps = day_ahead_steps(known, task.day);
  problem.plant = setup.plant;
  const PriceForecast prices =
      hindsight ? PriceForecast{known.means(Series::day_ahead_price, steps)} : forecaster_.prices(task.data, task.day);
  set_energy_prices(price_scenarios(prices, strategy.price_scenarios, setup.seed, task.day), problem.prices);
  problem.prices.reserve_up_eur_per_mw = for_the_day(Series::reserve_up_price);
  problem.prices.reserve_down_eur_per_mw = for_the_day(Series::reserve_down_price);
  if (hindsight) {
    plan_with_hindsight(task, gate);
  } else {
    gate.outlook = make_outlook(known, setup, strategy, task.day);
    solve(task, gate);
  }
  return gate;
}

// Where both directions apply, which one is called depends on what the plant holds. If the plan for both holds only one
// and so meets other calls, the day is planned again for that one alone.
void ReservePlanner::plan_with_hindsight(const DayTask& task, GateClosure& gate) const {
  MissingData none;
  const std::vector<RealStep> real = real_day(task.data, task.day, none);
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

}  // namespace hpp
