#include "case/example_files.h"
#include "policies/intraday/intraday_scheme.h"

namespace hpp {
namespace {

constexpr const char* kIntradayCase =
    R"(# Wind, solar and a battery, which bid day-ahead, trade intraday and are settled at two imbalance prices.
# The data are SYNTHETIC: results from them say nothing about any real market.
#
#   hppsolve check case.toml
#   hppsolve backtest case.toml --out results
#   hppsolve bid case.toml --day 2024-04-08 --policy stochastic

timezone = "Europe/Amsterdam" # days are those of this clock
step_minutes = 15             # or 30, or 60
seed = 1

[data]
# Put your own here. A step without an intraday_price is not traded after the auction.
files = ["synthetic_day_ahead.csv", "synthetic_intraday.csv"]

[backtest]
from = 2024-03-25
to = 2024-04-07
history_days = 120 # the most that a forecast looks back

[market]
scheme = "intraday"
price_forecast = "lear"       # or "naive", "column", or "perfect" to take the day-ahead prices as known
intraday_trading = true       # each step is traded once, an hour before it starts
imbalance_forecast = "latest" # the dispatch reacts to the last imbalance price; with "mean" it does not

[plant.grid]
export_mw = 10
import_mw = 10

# Any of the assets below may be left out.
[plant.wind]
capacity_mw = 6

[plant.solar]
capacity_mw = 4

[plant.battery]
energy_mwh = 6
charge_mw = 3
discharge_mw = 3
soc_min = 0.1
soc_max = 0.9
soc_start = 0.5
soc_end = 0.5 # at least
charge_efficiency = 0.95
discharge_efficiency = 0.95
wear_cost_eur_per_mwh = 8

# Each policy is one strategy to compare. Its `method` defaults to its name.

[policy.generation_only] # `forecast` without the battery

[policy.price_rule] # charges below the usual night price, and discharges above the usual day price

[policy.forecast] # trusts the latest forecasts

[policy.perfect] # knows the whole day with all its prices: a ceiling

[policy.stochastic] # weighs scenarios of generation and prices, at both markets
paths = 10
cvar = { level = 0.9, weight = 0.5 } # half of the objective is the mean of the worst tenth
)";

}  // namespace

std::vector<ExampleFile> intraday_example() {
  using enum Series;
  const MarketData data = example_market();
  return {{"case.toml", kIntradayCase},
          example_data_file("synthetic_day_ahead.csv", data,
                            {day_ahead_price, day_ahead_price_forecast, load_forecast, wind_forecast, wind_actual,
                             solar_forecast, solar_actual}),
          example_data_file("synthetic_intraday.csv", data,
                            {intraday_price, wind_intraday_forecast, solar_intraday_forecast, imbalance_surplus_price,
                             imbalance_shortage_price, regulation_state})};
}

}  // namespace hpp
