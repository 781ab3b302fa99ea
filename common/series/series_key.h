#pragma once

#include <array>
#include <string>
#include <tuple>

#include "series/series.h"

namespace hpp {

inline constexpr int kMostMembers = 200;

// A series, or one quantile or ensemble member of a forecast.
struct SeriesKey {
  enum class Kind : std::uint8_t { point, quantile, member };

  Series series = Series::day_ahead_price;
  Kind kind = Kind::point;
  double number = 0;  // of the member, or the quantile's percentage

  SeriesKey(Series whole = Series::day_ahead_price, Kind part = Kind::point, double its_number = 0)
      : series(whole), kind(part), number(its_number) {}

  std::string name() const;  // such as wind_forecast_p10 or wind_forecast_m1
  auto operator<=>(const SeriesKey&) const = default;
  auto fields() { return std::tie(series, kind, number); }
};

// The inverse of name(). Throws InputError for a quantile or a member whose number is out of range.
std::optional<SeriesKey> find_key(std::string_view name);

// A forecast that may have quantiles and members, with what it forecasts.
struct ForecastPair {
  Series forecast;
  Series outcome;
};

inline constexpr std::array<ForecastPair, 3> kSpreadForecasts{
    {{Series::day_ahead_price_forecast, Series::day_ahead_price},
     {Series::wind_forecast, Series::wind_actual},
     {Series::solar_forecast, Series::solar_actual}}};

}  // namespace hpp
