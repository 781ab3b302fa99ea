#include "case/example_files.h"
#include "policies/single_price/single_price_scheme.h"

namespace hpp {
namespace {

constexpr const char* kSinglePriceCase =
    R"(# A wind farm with an electrolyzer, which sells day-ahead energy where imbalance has one price.
# The data are SYNTHETIC: results from them say nothing about any real market.
# Most of these policies leave imbalances on purpose, which many markets forbid.
#
#   hppsolve check case.toml
#   hppsolve backtest case.toml --out results
#   hppsolve bid case.toml --day 2024-04-08 --policy wasserstein

timezone = "Europe/Amsterdam" # days are those of this clock
step_minutes = 60             # or 30, or 15
seed = 1

[data]
# Put your own here: clean CSV files, or downloads from ENTSO-E, TenneT, Energinet, SMARD or Nord Pool.
files = ["synthetic_market.csv"]

[backtest]
from = 2024-04-01
to = 2024-04-07
history_days = 120 # the most that a forecast looks back

[market]
scheme = "single_price"
price_forecast = "lear" # or "naive", "column", or "perfect" to take the prices as known
replay = "causal"       # or "passive" to keep the hydrogen plan, or "active" to run the plant with hindsight
tariff_on = "purchases" # in either market; or "imports", as metered

[plant.grid]
export_mw = 20
import_mw = 20
import_tariff_eur_per_mwh = 15

# Any of the assets below may be left out.
[plant.wind]
capacity_mw = 20

# [plant.solar]
# capacity_mw = 10

# [plant.battery]
# energy_mwh = 5
# charge_mw = 5
# discharge_mw = 5
# charge_efficiency = 0.96
# discharge_efficiency = 0.96
# charge_curve = [[0, 1], [0.75, 1], [1, 0.2]] # state of charge, and the share of charge_mw that it allows

[plant.electrolyzer]
curve = [[1.5, 28], [5, 95], [10, 175]] # MW and kg/h, from least to full load
standby_mw = 0.1
start_cost_eur = 500
hydrogen_eur_per_kg = 3
daily_minimum_kg = 700

[plant.hydrogen_storage]
capacity_kg = 4000
compressor_kwh_per_kg = 1.2

# Each policy is one strategy to compare. Its `method` defaults to its name.

[policy.forecast] # sells what it expects

[policy.perfect] # knows the whole day with its prices: a yardstick

[policy.sample_average] # trusts the errors of similar past hours
shortfall_risk = 0.5 # the most chance of less generation than planned

[policy.wasserstein] # distrusts them
radius = 22 # EUR/MWh

[policy.correlated] # distrusts them, but not how the two prices move together
method = "wasserstein"
radius = 25
trust = 1.5

[policy.adaptive] # learns its radius from day to day
method = "wasserstein"
radius = 22
adaptive = true

[policy.two_stage] # counts on running the plant to suit the day
days = 20
radius = 0 # try 0.2; in standard deviations

[policy.direction_budget] # expects the imbalance price against it in some hours, and with it in the rest
kappa = 0.4 # that price's distance from the day-ahead price, as a share of it
budget = 14 # hours
paths = 8   # of generation
)";

}  // namespace

std::vector<ExampleFile> single_price_example() {
  using enum Series;
  return {{"case.toml", kSinglePriceCase},
          example_data_file("synthetic_market.csv", example_market(),
                            {day_ahead_price, day_ahead_price_forecast, imbalance_price, load_forecast, wind_forecast,
                             wind_actual, solar_forecast, solar_actual})};
}

}  // namespace hpp
