#include "series/weather/weather.h"

#include <fmt/format.h>

#include <array>
#include <limits>

#include "support/error.h"

namespace hpp {
namespace {

// The series that are published at the same time.
struct WeatherHorizon {
  Series speed;
  Series wind;
  Series irradiance;
  Series temperature;
  Series solar;
};

// The actual values come first, since a fitted curve learns from them.
constexpr std::array<WeatherHorizon, 3> kWeatherHorizons{{
    {Series::wind_speed_actual, Series::wind_actual, Series::irradiance_actual, Series::temperature_actual,
     Series::solar_actual},
    {Series::wind_speed_forecast, Series::wind_forecast, Series::irradiance_forecast, Series::temperature_forecast,
     Series::solar_forecast},
    {Series::wind_speed_intraday_forecast, Series::wind_intraday_forecast, Series::irradiance_intraday_forecast,
     Series::temperature_intraday_forecast, Series::solar_intraday_forecast},
}};

TimeSeries turbine_power(const TimeSeries& speeds, const Turbine& turbine) {
  TimeSeries power;
  speeds.for_each(speeds.span(), [&](Span interval, double speed) { power.append(interval, turbine.share(speed)); });
  return power;
}

// A value is as coarse as the coarser of its two inputs, or it would be known before one of them.
TimeSeries panel_power(const TimeSeries& irradiance, const TimeSeries& temperature, const Panel& panel) {
  TimeSeries power;
  Time made_until = std::numeric_limits<Time>::min();
  irradiance.for_each(irradiance.span(), [&](Span interval, double) {
    if (interval.start < made_until) return;
    temperature.for_each(interval, [&](Span other, double) { interval.end = std::max(interval.end, other.end); });
    made_until = interval.end;
    double energy = 0;
    Time covered = 0;
    irradiance.for_each(interval, [&](Span lit, double w_per_m2) {
      temperature.for_each({lit.start, std::min(lit.end, interval.end)}, [&](Span warm, double air_c) {
        const Time seconds = std::min({lit.end, warm.end, interval.end}) - std::max(lit.start, warm.start);
        energy += static_cast<double>(seconds) * panel.share(w_per_m2, air_c);
        covered += seconds;
      });
    });
    if (covered == interval.seconds()) power.append(interval, energy / static_cast<double>(covered));
  });
  return power;
}

[[noreturn]] void refuse_idle_table(std::string_view generator, std::string_view weather) {
  throw InputError(fmt::format(
      "plant.{0}.weather has nothing to do: it makes {0}_forecast, {0}_intraday_forecast or {0}_actual where the data "
      "lack that series and hold {1}_forecast, {1}_intraday_forecast or {1}_actual",
      generator, weather));
}

void add_wind_power(const WeatherSettings& settings, const Calendar& calendar, MarketData& data,
                    std::map<Series, Series>& made) {
  const size_t before = made.size();
  for (const WeatherHorizon& horizon : kWeatherHorizons) {
    if (data.has(horizon.wind) || !data.has(horizon.speed)) continue;
    const bool fitted = settings.fit && horizon.wind != Series::wind_actual;
    data[horizon.wind] = fitted ? fitted_wind_power(data, horizon.speed, calendar, *settings.fit)
                                : turbine_power(data[horizon.speed], *settings.turbine);
    if (!data.has(horizon.wind))
      throw InputError(
          fmt::format("plant.wind.weather.fit: no day has {} earlier hours with both {} and wind_actual (or "
                      "wind_speed_actual) to fit a curve to",
                      kLeastFitHours, info(horizon.speed).name));
    made[horizon.wind] = horizon.speed;
  }
  if (made.size() == before) refuse_idle_table("wind", "wind_speed");
}

void add_solar_power(const Panel& panel, MarketData& data, std::map<Series, Series>& made) {
  const size_t before = made.size();
  for (const WeatherHorizon& horizon : kWeatherHorizons) {
    if (data.has(horizon.solar) || !data.has(horizon.irradiance)) continue;
    const bool heat_matters = panel.temperature_coefficient != 0;
    const TimeSeries& irradiance = data[horizon.irradiance];
    data[horizon.solar] = panel_power(irradiance, heat_matters ? data[horizon.temperature] : irradiance, panel);
    if (!data.has(horizon.solar))
      throw InputError(
          fmt::format("plant.solar.weather: {} needs {} for the same times, or temperature_coefficient = 0",
                      info(horizon.irradiance).name, info(horizon.temperature).name));
    made[horizon.solar] = horizon.irradiance;
  }
  if (made.size() == before) refuse_idle_table("solar", "irradiance");
}

}  // namespace

std::map<Series, Series> add_power_from_weather(const WeatherSettings& settings, const Calendar& calendar,
                                                MarketData& data) {
  std::map<Series, Series> made;
  if (settings.turbine) add_wind_power(settings, calendar, data, made);
  if (settings.panel) add_solar_power(*settings.panel, data, made);
  return made;
}

std::vector<std::string> unused_weather(const WeatherSettings& settings, const MarketData& data) {
  std::vector<std::string> warnings;
  const auto warn = [&](std::string_view generator, Series weather, Series power) {
    if (data.has(weather) && !data.has(power))
      warnings.push_back(fmt::format("to make {} from {}, add the table [plant.{}.weather]", info(power).name,
                                     info(weather).name, generator));
  };
  for (const WeatherHorizon& horizon : kWeatherHorizons) {
    if (settings.has_wind) warn("wind", horizon.speed, horizon.wind);
    if (settings.has_solar) warn("solar", horizon.irradiance, horizon.solar);
  }
  return warnings;
}

}  // namespace hpp
