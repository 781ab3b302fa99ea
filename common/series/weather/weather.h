#pragma once

#include <map>
#include <optional>

#include "series/weather/power_curves.h"
#include "settings/setting.h"

namespace hpp {

// The tables [plant.wind.weather] and [plant.solar.weather].
struct WeatherSettings {
  bool has_wind = false;  // whether the plant has wind power, with or without such a table
  bool has_solar = false;
  std::optional<Turbine> turbine;
  std::optional<CurveFit> fit;  // for forecasts, instead of the turbine's own curve
  std::optional<Panel> panel;
};

WeatherSettings read_weather_settings(const Setting& plant, int history_days);

// Makes each wind and solar series that the data lack from the weather of the same horizon, so it is known no sooner
// than that weather. Returns what each came from. Throws InputError for a table that has no weather to work on.
std::map<Series, Series> add_power_from_weather(const WeatherSettings& settings, const Calendar& calendar,
                                                MarketData& data);
// A warning for each table that the case seems to have forgotten.
std::vector<std::string> unused_weather(const WeatherSettings& settings, const MarketData& data);

}  // namespace hpp
