#include <boost/math/distributions/normal.hpp>

#include "policies/intraday/trader.h"
#include "policies/shared/profit.h"

namespace hpp::intraday {
namespace {

// A trade puts cents at stake where a day puts hundreds of EUR, so the day's gap would accept any.
constexpr double kTradeGap = 1e-4;
constexpr double kHoursAfterTrade = 1;  // in a trade's scenarios

PositionProblem day_ahead_problem(const Auction& auction) {
  const int steps = auction.generation.steps();
  return {.horizon = auction.expected(),
          .step_count = steps,
          .shared_steps = auction.shared_steps,
          .gap_denominator = gap_denominator_eur(auction.start.plant.grid, steps * auction.step_hours)};
}

// The best dispatch if `step` could be traded once its power is known.
std::vector<AssetValues> dispatch_with_trade(Horizon horizon, int step) {
  StepPrices& prices = horizon.steps[step].prices;
  prices.surplus = prices.shortage = prices.market;
  return best_dispatch(horizon);
}

class ForecastTrader : public Trader {
 public:
  explicit ForecastTrader(const Briefing& briefing) : briefing_(briefing) {}

  Positions bid(const Auction& auction) override {
    return best_on_one_scenario(day_ahead_problem(auction), briefing_.options);
  }
  double trade(const Horizon& rest_of_day, int step) override {
    return dispatch_with_trade(rest_of_day, step)[step].exchange_mw();
  }
  AssetValues dispatch(const Horizon& rest_of_day) override { return best_dispatch(rest_of_day).front(); }

 protected:
  const Briefing& briefing() const { return briefing_; }

 private:
  const Briefing& briefing_;
};

// The first `count` steps, which must leave the rest of the day what `dispatch` leaves it.
Horizon first_steps(Horizon horizon, int count, const std::vector<AssetValues>& dispatch) {
  if (count >= horizon.size()) return horizon;
  DayStart end = horizon.start;
  for (int t = 0; t < count; ++t) end = after_step(std::move(end), dispatch[t]);
  horizon.steps.resize(count);
  horizon.exact_end = true;
  Plant& plant = horizon.start.plant;
  plant.battery.soc_end = end.plant.battery.soc_start;
  if (plant.electrolyzer) plant.electrolyzer->daily_minimum_kg -= end.plant.electrolyzer->daily_minimum_kg;
  if (plant.hydrogen_storage) plant.hydrogen_storage->end_kg = end.plant.hydrogen_storage->start_kg;
  return horizon;
}

// Real-time dispatch is the forecast's, as in the thesis.
class StochasticTrader : public ForecastTrader {
 public:
  StochasticTrader(const Briefing& briefing, const ScenarioSettings& settings)
      : ForecastTrader(briefing), setup_(briefing.setup()), settings_(settings) {}

  Positions bid(const Auction& auction) override {
    Positions schedule;
    if (auction.start.plant.electrolyzer) {
      schedule = ForecastTrader::bid(auction);
      if (schedule.mw.empty()) return schedule;
    }
    const GenerationPaths paths(auction.generation, settings_.paths, setup_.seed, auction.day);
    // A plant without generation has one path, and still many prices.
    const int count = auction.generation.sources.empty() ? settings_.paths : static_cast<int>(paths.paths().size());
    const std::vector<std::vector<double>> prices = price_scenarios(auction.prices, count, setup_.seed, auction.day);
    PositionProblem problem = day_ahead_problem(auction);
    for (size_t t = 0; t < schedule.states.size(); ++t) problem.horizon.steps[t].state = schedule.states[t];
    for (int k = 0; k < count; ++k) {
      Scenario& scenario = problem.scenarios.emplace_back(paths.paths()[k % paths.paths().size()]);
      scenario.probability = scenario.probability * static_cast<double>(paths.paths().size()) / count;
      scenario.outcome.market_price = prices[k % prices.size()];
      for (const double price : scenario.outcome.market_price) {
        scenario.outcome.surplus_price.push_back(auction.price_outlook.around(price).surplus);
        scenario.outcome.shortage_price.push_back(auction.price_outlook.around(price).shortage);
      }
    }
    problem.cvar = settings_.cvar;
    Positions positions = best_on_scenarios(problem, briefing().options, briefing().team);
    positions.states = std::move(schedule.states);
    return positions;
  }

  // Errors hardly change within so few steps, so each scenario takes one quantile of the error in all of them.
  double trade(const Horizon& rest_of_day, int step) override {
    const int count = step + 1 + static_cast<int>(kHoursAfterTrade / rest_of_day.step_hours);
    const Horizon window = first_steps(rest_of_day, count, dispatch_with_trade(rest_of_day, step));
    PositionProblem problem{.horizon = window, .first_step = step, .step_count = 1, .cvar = settings_.cvar};
    for (int k = 0; k < settings_.paths; ++k) {
      const double error = quantile(boost::math::normal(), (k + 0.5) / settings_.paths);
      const auto available_mw = [&](const StepOutlook& outlook) {
        return std::clamp(outlook.available_mw + error * outlook.deviation_mw, 0.0, setup_.wind_mw + setup_.solar_mw);
      };
      problem.scenarios.push_back({1.0 / settings_.paths, {values_of(window.steps, available_mw)}});
    }
    SolveOptions options = briefing().options;
    options.gap = std::min(options.gap, kTradeGap);
    const Positions positions = best_with_relaxed_battery(problem, options, briefing().team);
    return positions.mw.empty() ? ForecastTrader::trade(rest_of_day, step) : positions.mw.front();
  }

 private:
  const Setup& setup_;
  ScenarioSettings settings_;
};

}  // namespace

std::unique_ptr<Trader> make_forecast_trader(const Briefing& briefing) {
  return std::make_unique<ForecastTrader>(briefing);
}

std::unique_ptr<Trader> make_stochastic_trader(const Briefing& briefing, const ScenarioSettings& settings) {
  return std::make_unique<StochasticTrader>(briefing, settings);
}

}  // namespace hpp::intraday
