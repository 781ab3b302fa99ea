#pragma once

#include "support/scheme_day.h"

namespace hpp::test {

// A small plant in the reserve scheme.
class ReserveDay : public SchemeDay {
 public:
  explicit ReserveDay(const std::vector<std::string>& overrides = {}, const char* date = "2024-03-20",
                      const std::vector<std::string>& without = {})
      : SchemeDay(kSettings, overrides, date, without) {}

 private:
  static constexpr const char* kSettings = R"(
      timezone = "Europe/Amsterdam"
      data.files = ["unused.csv"]
      backtest.history_days = 30
      market = { passive_imbalance = true, price_forecast = "perfect" }
      solver = { gap = 0.05, effort = 0.2 }
      plant.grid = { export_mw = 12, import_mw = 12 }
      plant.wind.capacity_mw = 10
      plant.battery = { energy_mwh = 4, charge_mw = 2, discharge_mw = 2 }
      plant.electrolyzer = { curve = [[0.5, 10], [3, 54]], standby_mw = 0.05, start_cost_eur = 100, hydrogen_eur_per_kg = 3 }
      policy = { forecast = {}, perfect = {}, stochastic = { paths = 2 }, robust = {} })";
};

}  // namespace hpp::test
