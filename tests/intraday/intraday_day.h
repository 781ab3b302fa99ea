#pragma once

#include "support/scheme_day.h"

namespace hpp::test {

// A small plant in the intraday scheme, by the hour unless `overrides` say otherwise.
class IntradayDay : public SchemeDay {
 public:
  explicit IntradayDay(const std::vector<std::string>& overrides = {}, const char* date = "2024-03-20",
                       const std::vector<std::string>& without = {})
      : SchemeDay(kSettings, overrides, date, without) {}

  // Sets the series throughout the day.
  void set(Series series, double value) {
    change(series, calendar().span(day), [=](double) { return value; });
  }

 private:
  static constexpr const char* kSettings = R"(
      timezone = "Europe/Amsterdam"
      data.files = ["unused.csv"]
      backtest.history_days = 20
      market = { scheme = "intraday", price_forecast = "column" }
      plant.grid = { export_mw = 8, import_mw = 5 }
      plant.wind.capacity_mw = 6
      plant.solar.capacity_mw = 4
      [plant.battery]
      energy_mwh = 4
      charge_mw = 2
      discharge_mw = 2
      charge_efficiency = 0.9
      discharge_efficiency = 0.9
      wear_cost_eur_per_mwh = 2
      [policy]
      forecast = {}
      perfect = {}
      generation_only = {}
      stochastic = { paths = 2, cvar = { weight = 0.5 } }
      rule = { method = "price_rule" })";
};

}  // namespace hpp::test
