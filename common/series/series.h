#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

namespace hpp {

// The names are those of the columns in a data file.
enum class Series : std::uint8_t {
  day_ahead_price,
  day_ahead_price_forecast,
  intraday_price,
  imbalance_price,
  imbalance_surplus_price,
  imbalance_shortage_price,
  activation_up_price,
  activation_down_price,
  regulating_up_price,
  regulating_down_price,
  reserve_up_price,
  reserve_down_price,
  reserve_up_marginal_price,
  reserve_down_marginal_price,
  fcr_price,
  activated_share_up,
  activated_share_down,
  fcr_share_up,
  fcr_share_down,
  regulation_state,
  regulating_up_volume,
  regulating_down_volume,
  wind_forecast,
  wind_intraday_forecast,
  wind_actual,
  solar_forecast,
  solar_intraday_forecast,
  solar_actual,
  export_limit_mw,
  import_limit_mw,
  import_tariff,
  battery_availability,
  electrolyzer_availability,
  load_forecast,
  generation_forecast,
  wind_speed_forecast,
  wind_speed_intraday_forecast,
  wind_speed_actual,
  irradiance_forecast,
  irradiance_intraday_forecast,
  irradiance_actual,
  temperature_forecast,
  temperature_intraday_forecast,
  temperature_actual,
  afrr_up_volume,
  afrr_down_volume,
  fcr_up_volume,
  fcr_down_volume,
  afrr_up_procured_mw,
  afrr_down_procured_mw,
  fcr_procured_mw,
};
inline constexpr int kSeriesCount = static_cast<int>(Series::fcr_procured_mw) + 1;

// They state the plant's limits or tariff. They are never negative, may be constant, and have gaps where the case's
// hold.
inline constexpr std::array kAvailabilitySeries{Series::export_limit_mw, Series::import_limit_mw, Series::import_tariff,
                                                Series::battery_availability, Series::electrolyzer_availability};

enum class Unit : std::uint8_t { eur_per_mwh, eur_per_mw_hour, share, state, mwh, mw, m_per_s, w_per_m2, celsius };

// When a value becomes known, unless a Timetable says otherwise.
enum class Publication : std::uint8_t {
  gate_closure,    // the gate closure of the value's day
  auction_result,  // an hour after that
  hour_ahead,      // an hour before the value's interval
  interval_end,
};

struct SeriesInfo {
  Series series;
  std::string_view name;
  Unit unit;
  Publication publication;
  bool empty_means_none = false;  // an empty cell says that nothing was activated, and is no gap

  bool is_of_plant() const { return std::ranges::count(kAvailabilitySeries, series) > 0; }
};

std::span<const SeriesInfo> all_series();
const SeriesInfo& info(Series series);
std::optional<Series> find_series(std::string_view name);
std::string_view to_string(Unit unit);

}  // namespace hpp
