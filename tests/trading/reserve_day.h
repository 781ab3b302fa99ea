#pragma once

#include <string>
#include <vector>

#include "forecast/synthetic_market.h"
#include "services.h"
#include "settings/formats.h"
#include "trading/case.h"

namespace hpp::test {

// A small plant on one synthetic day, which tests vary with `overrides` as --set would.
class ReserveDay {
 public:
  explicit ReserveDay(const std::vector<std::string>& overrides = {}, const char* date = "2024-03-20",
                      const std::vector<std::string>& without = {})
      : source(read(overrides, without)),
        day(*parse_day(date)),
        data(synthetic_market(source.setup.calendar, day - 30, day + 1, 3)) {}

  const Policy& policy(const std::string& name) const { return *source.policy(name).policy; }
  DayResult run(const std::string& name) {
    return policy(name).run_day({data, day, source.policy(name).options, team_});
  }
  Bid bid(const std::string& name) { return policy(name).bid({data, day, source.policy(name).options, team_}); }

  // Replaces each value in the window.
  template <class Change>
  void change(Series series, Span window, Change changed) {
    TimeSeries values;
    data[series].for_each(data[series].span(), [&](Span interval, double value) {
      values.append(interval, interval.start >= window.start && interval.end <= window.end ? changed(value) : value);
    });
    data[series] = values;
  }

  Case source;
  Day day;
  MarketData data;

 private:
  static Case read(const std::vector<std::string>& overrides, const std::vector<std::string>& without) {
    Value settings = parse_toml(R"(
      timezone = "Europe/Amsterdam"
      data.files = ["unused.csv"]
      backtest.history_days = 30
      market = { passive_imbalance = true, price_forecast = "perfect" }
      solver = { gap = 0.05, effort = 0.2 }
      plant.grid = { export_mw = 12, import_mw = 12 }
      plant.wind.capacity_mw = 10
      plant.battery = { energy_mwh = 4, charge_mw = 2, discharge_mw = 2 }
      plant.electrolyzer = { curve = [[0.5, 10], [3, 54]], standby_mw = 0.05, start_cost_eur = 100, hydrogen_eur_per_kg = 3 }
      policy = { forecast = {}, perfect = {}, stochastic = { paths = 2 }, robust = {} })",
                                "case.toml");
    for (const std::string& assignment : overrides) apply_override(settings, assignment);
    for (const std::string& asset : without) settings["plant"].erase(asset);
    return read_case(settings, "case.toml");
  }

  LocalTeam team_{make_service};
};

}  // namespace hpp::test
