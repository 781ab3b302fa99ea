#pragma once

#include <memory>

#include "policies/intraday/position_problem.h"
#include "policies/intraday/price_outlook.h"
#include "simulation/forecaster.h"
#include "simulation/policy.h"

namespace hpp::intraday {

// The day as it looks at gate closure.
struct Auction {
  Day day;
  PriceForecast prices;
  GenerationForecast generation;
  PriceOutlook price_outlook;
  DayStart start;
  double step_hours = 1;
  int shared_steps = 1;

  // The whole day as it is forecast, with nothing sold.
  Horizon expected() const {
    Horizon whole{start, step_hours};
    for (int t = 0; t < generation.steps(); ++t)
      whole.steps.push_back(
          {.available_mw = generation.expected_mw[t], .prices = price_outlook.around(prices.prices[t])});
    return whole;
  }
};

// A method's decisions on one day. It sees only what it is handed.
class Trader {
 public:
  virtual ~Trader() = default;
  virtual Positions bid(const Auction& auction) = 0;
  // The position to hold in a step whose intraday market is about to close. The steps before it have closed.
  virtual double trade(const Horizon& rest_of_day, int step) = 0;
  // Decides what the assets do in the first step, whose available power is the real one.
  virtual AssetValues dispatch(const Horizon& rest_of_day) = 0;
};

// The keys of the method `stochastic`.
struct ScenarioSettings {
  int paths = 20;
  std::optional<Cvar> cvar;
};

// The first two refer to the briefing.
std::unique_ptr<Trader> make_forecast_trader(const Briefing& briefing);
std::unique_ptr<Trader> make_stochastic_trader(const Briefing& briefing, const ScenarioSettings& settings);
std::unique_ptr<Trader> make_rule_trader(const KnownData& at_gate, Day day, int history_days, const MarketRules& rules);

}  // namespace hpp::intraday
