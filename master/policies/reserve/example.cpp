#include "case/example_files.h"
#include "policies/reserve/reserve_scheme.h"

namespace hpp {
namespace {

constexpr const char* kCase =
    R"(# A wind farm with a battery and an electrolyzer, which sells day-ahead energy and aFRR capacity.
# The data are SYNTHETIC: results from them say nothing about any real market.
#
#   hppsolve check case.toml
#   hppsolve backtest case.toml --out results
#   hppsolve bid case.toml --day 2024-04-08 --policy robust

timezone = "Europe/Amsterdam" # days are those of this clock
step_minutes = 60             # or 30, or 15
seed = 1

[data]
# Put your own here: clean CSV files, or downloads from ENTSO-E, TenneT, Energinet, SMARD or Nord Pool.
files = ["synthetic_day_ahead.csv", "synthetic_balancing.csv"]

[backtest]
from = 2024-03-18
to = 2024-04-07
history_days = 120 # the most that a forecast looks back

[market]
scheme = "reserve"
passive_imbalance = true   # the plant may deviate at the imbalance price, unless it is activated
activation_threshold = 0.1 # the share of the national reserve from which the plant is called
reserve_block_hours = 24   # or 4, or 1
price_forecast = "lear"    # or "naive", "column", or "perfect" to take the prices as known

[plant.grid]
export_mw = 22
import_mw = 22

# Any of the assets below may be left out.
[plant.wind]
capacity_mw = 22

# [plant.solar]
# capacity_mw = 10

[plant.battery]
energy_mwh = 10
charge_mw = 5
discharge_mw = 5
soc_min = 0.1
soc_max = 0.9
soc_start = 0.5
soc_end = 0.5 # at least
# charge_efficiency = 0.96
# discharge_efficiency = 0.96
# wear_cost_eur_per_mwh = 8

[plant.electrolyzer]
curve = [[1.5, 28], [10, 175]] # MW and kg/h, from least to full load
standby_mw = 0.1
start_cost_eur = 500
hydrogen_eur_per_kg = 3

# Each policy is one strategy to compare. Its `method` defaults to its name.

[policy.forecast] # trusts the forecast, and expects no activation

[policy.perfect] # knows the day's generation and activations: a yardstick

[policy.stochastic] # the best expected profit
paths = 20              # of generation
activation = "extremes" # all up, all down and none; or { patterns = 5, draws = 8 }

[policy.robust] # the best worst case
budget = { up = 15, down = 8, wind = 24 } # hours of activation each way, and of wind at its low bound
low_bound = { quantile = 0.01, hull = true }
guarantee = "causal" # no violation on a day within those limits; or "hindsight", as in de Jager's thesis
)";

}  // namespace

std::vector<ExampleFile> reserve_example() {
  using enum Series;
  const MarketData data = example_market();
  return {{"case.toml", kCase},
          example_data_file("synthetic_day_ahead.csv", data,
                            {day_ahead_price, day_ahead_price_forecast, reserve_up_price, reserve_down_price,
                             load_forecast, wind_forecast, wind_actual, solar_forecast, solar_actual}),
          example_data_file("synthetic_balancing.csv", data,
                            {imbalance_surplus_price, imbalance_shortage_price, activation_up_price,
                             activation_down_price, activated_share_up, activated_share_down})};
}

}  // namespace hpp
