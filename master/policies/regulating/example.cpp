#include "case/example_files.h"
#include "policies/regulating/regulating_scheme.h"

namespace hpp {
namespace {

constexpr const char* kRegulatingCase =
    R"(# A wind farm with a battery, which sells day-ahead energy and offers regulating power.
# The data are SYNTHETIC: results from them say nothing about any real market.
#
#   hppsolve check case.toml
#   hppsolve backtest case.toml --out results
#   hppsolve bid case.toml --day 2024-04-08 --policy robust

timezone = "Europe/Amsterdam" # days are those of this clock
step_minutes = 60             # or 30, or 15; each step has offers of its own
seed = 1

[data]
files = ["synthetic_market.csv"] # put your own here

[backtest]
from = 2024-03-25
to = 2024-04-07
history_days = 120 # the most that a forecast looks back

[market]
scheme = "regulating"
price_forecast = "column"       # or "naive", "lear", or "perfect" to take the day-ahead prices as known
minimum_offer_mw = 5            # an offer is 0 or at least this
deviation_cost_eur_per_mwh = 20 # for output that differs from the latest plan

[plant.grid]
export_mw = 50
import_mw = 0

[plant.wind]
capacity_mw = 50

[plant.battery]
energy_mwh = 30
charge_mw = 10
discharge_mw = 10
soc_min = 0.1
soc_max = 0.9
soc_start = 0.5
soc_end = 0.5 # at least
charge_efficiency = 0.95
discharge_efficiency = 0.95
wear_cost_eur_per_mwh = 8

# Each policy is one strategy to compare. Its `method` defaults to its name.

[policy.perfect] # knows the whole day, with its prices and calls: a yardstick

[policy.all_activated] # plans as if every offer were called
confidence = 0.5

[policy.robust] # plans for the worst calls, and delivers while the wind stays in its interval
confidence = 0.5   # of that interval; more means fewer failed hours, and less profit
premium_weight = 1 # of the offers' expected premiums, beside the worst-case profit
)";

}  // namespace

std::vector<ExampleFile> regulating_example() {
  using enum Series;
  return {{"case.toml", kRegulatingCase},
          example_data_file("synthetic_market.csv", example_market(),
                            {day_ahead_price, day_ahead_price_forecast, regulating_up_price, regulating_down_price,
                             regulating_up_volume, regulating_down_volume, wind_forecast, wind_actual})};
}

}  // namespace hpp
