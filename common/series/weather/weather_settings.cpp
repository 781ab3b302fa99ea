#include <fmt/format.h>

#include "series/weather/weather.h"

namespace hpp {
namespace {

constexpr size_t kMaxSpeedPoints = 500;
constexpr Range kSpeed{0, 75};
constexpr Range kHeight{1, 500};
constexpr Range kLosses{0, 0.9};

double read_speed_up(const Setting& table) {
  if (!table["data_height_m"].given() && !table["hub_height_m"].given() && !table["roughness_m"].given()) return 1;
  const double data_height_m = table["data_height_m"].otherwise(10).number(kHeight);
  const double hub_height_m = table["hub_height_m"].number(kHeight);
  const double roughness_m = table["roughness_m"].otherwise(0.03).number({1e-5, 5});
  if (2 * roughness_m > std::min(data_height_m, hub_height_m))
    table["roughness_m"].fail("is over half of a height, where the log law does not hold");
  return log_law(data_height_m, hub_height_m, roughness_m);
}

std::vector<SpeedPoint> read_speed_table(const Setting& list) {
  std::vector<SpeedPoint> table;
  for (const Setting& entry : list.items(2, kMaxSpeedPoints)) {
    const std::vector<Setting> pair = entry.items(2, 2);
    const SpeedPoint point{pair[0].number(kSpeed), pair[1].number(kShare)};
    if (!table.empty() && point.speed_m_per_s <= table.back().speed_m_per_s) entry.fail("the speeds must rise");
    table.push_back(point);
  }
  return table;
}

Turbine read_turbine(const Setting& table) {
  table.expect({"data_height_m", "hub_height_m", "roughness_m", "curve", "cut_in_m_per_s", "rated_m_per_s",
                "cut_out_m_per_s", "losses", "fit", "bandwidth_m_per_s"});
  Turbine turbine{.speed_up = read_speed_up(table)};
  turbine.losses = table["losses"].otherwise(0).number(kLosses);
  if (table["curve"].given()) {
    for (const char* key : {"cut_in_m_per_s", "rated_m_per_s", "cut_out_m_per_s"})
      if (table[key].given()) table[key].fail("belongs to the cubic curve; leave it out, or leave out `curve`");
    turbine.table = read_speed_table(table["curve"]);
    return turbine;
  }
  turbine.cut_in_m_per_s = table["cut_in_m_per_s"].otherwise(turbine.cut_in_m_per_s).number(kSpeed);
  turbine.rated_m_per_s =
      table["rated_m_per_s"].otherwise(turbine.rated_m_per_s).number({turbine.cut_in_m_per_s, kSpeed.max, true});
  turbine.cut_out_m_per_s =
      table["cut_out_m_per_s"].otherwise(turbine.cut_out_m_per_s).number({turbine.rated_m_per_s, kSpeed.max});
  return turbine;
}

std::optional<CurveFit> read_curve_fit(const Setting& table, int history_days) {
  const Setting bandwidth = table["bandwidth_m_per_s"];
  if (!table["fit"].otherwise(false).flag()) {
    if (bandwidth.given()) bandwidth.fail("needs fit = true");
    return std::nullopt;
  }
  if (24 * history_days - 12 < kLeastFitHours)
    table["fit"].fail(fmt::format("needs {} hours before gate closure; raise backtest.history_days", kLeastFitHours));
  return CurveFit{bandwidth.otherwise(CurveFit().bandwidth_m_per_s).number({0.1, 10}), history_days};
}

Panel read_panel(const Setting& table) {
  Panel panel;
  panel.temperature_coefficient =
      table["temperature_coefficient"].otherwise(panel.temperature_coefficient).number({-0.02, 0});
  panel.nominal_cell_c = table["nominal_cell_c"].otherwise(panel.nominal_cell_c).number({20, 80});
  panel.losses = table["losses"].otherwise(0).number(kLosses);
  return panel;
}

}  // namespace

WeatherSettings read_weather_settings(const Setting& plant, int history_days) {
  WeatherSettings settings{.has_wind = plant["wind"].given(), .has_solar = plant["solar"].given()};
  if (const Setting wind = plant["wind"]["weather"]; wind.given()) {
    settings.turbine = read_turbine(wind);
    settings.fit = read_curve_fit(wind, history_days);
  }
  if (const Setting solar = plant["solar"]["weather"]; solar.given()) settings.panel = read_panel(solar);
  return settings;
}

}  // namespace hpp
