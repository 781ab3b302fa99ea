#include "series/series.h"

#include <algorithm>
#include <array>

namespace hpp {
namespace {

using enum Series;
using enum Unit;
using enum Publication;

constexpr std::array<SeriesInfo, kSeriesCount> kSeries{{
    {day_ahead_price, "day_ahead_price", eur_per_mwh, auction_result},
    {day_ahead_price_forecast, "day_ahead_price_forecast", eur_per_mwh, gate_closure},
    {intraday_price, "intraday_price", eur_per_mwh, hour_ahead},
    {imbalance_price, "imbalance_price", eur_per_mwh, interval_end},
    {imbalance_surplus_price, "imbalance_surplus_price", eur_per_mwh, interval_end},
    {imbalance_shortage_price, "imbalance_shortage_price", eur_per_mwh, interval_end},
    {activation_up_price, "activation_up_price", eur_per_mwh, interval_end, true},
    {activation_down_price, "activation_down_price", eur_per_mwh, interval_end, true},
    {regulating_up_price, "regulating_up_price", eur_per_mwh, interval_end},
    {regulating_down_price, "regulating_down_price", eur_per_mwh, interval_end},
    {reserve_up_price, "reserve_up_price", eur_per_mw_hour, gate_closure},
    {reserve_down_price, "reserve_down_price", eur_per_mw_hour, gate_closure},
    {reserve_up_marginal_price, "reserve_up_marginal_price", eur_per_mw_hour, gate_closure},
    {reserve_down_marginal_price, "reserve_down_marginal_price", eur_per_mw_hour, gate_closure},
    {fcr_price, "fcr_price", eur_per_mw_hour, gate_closure},
    {activated_share_up, "activated_share_up", share, interval_end},
    {activated_share_down, "activated_share_down", share, interval_end},
    {fcr_share_up, "fcr_share_up", share, interval_end},
    {fcr_share_down, "fcr_share_down", share, interval_end},
    {regulation_state, "regulation_state", state, interval_end},
    {regulating_up_volume, "regulating_up_volume", mwh, interval_end},
    {regulating_down_volume, "regulating_down_volume", mwh, interval_end},
    {wind_forecast, "wind_forecast", share, gate_closure},
    {wind_intraday_forecast, "wind_intraday_forecast", share, hour_ahead},
    {wind_actual, "wind_actual", share, interval_end},
    {solar_forecast, "solar_forecast", share, gate_closure},
    {solar_intraday_forecast, "solar_intraday_forecast", share, hour_ahead},
    {solar_actual, "solar_actual", share, interval_end},
    {export_limit_mw, "export_limit_mw", mw, gate_closure},
    {import_limit_mw, "import_limit_mw", mw, gate_closure},
    {import_tariff, "import_tariff", eur_per_mwh, gate_closure},
    {battery_availability, "battery_availability", share, gate_closure},
    {electrolyzer_availability, "electrolyzer_availability", share, gate_closure},
    {load_forecast, "load_forecast", mw, gate_closure},
    {generation_forecast, "generation_forecast", mw, gate_closure},
    {wind_speed_forecast, "wind_speed_forecast", m_per_s, gate_closure},
    {wind_speed_intraday_forecast, "wind_speed_intraday_forecast", m_per_s, hour_ahead},
    {wind_speed_actual, "wind_speed_actual", m_per_s, interval_end},
    {irradiance_forecast, "irradiance_forecast", w_per_m2, gate_closure},
    {irradiance_intraday_forecast, "irradiance_intraday_forecast", w_per_m2, hour_ahead},
    {irradiance_actual, "irradiance_actual", w_per_m2, interval_end},
    {temperature_forecast, "temperature_forecast", celsius, gate_closure},
    {temperature_intraday_forecast, "temperature_intraday_forecast", celsius, hour_ahead},
    {temperature_actual, "temperature_actual", celsius, interval_end},
    {afrr_up_volume, "afrr_up_volume", mwh, interval_end},
    {afrr_down_volume, "afrr_down_volume", mwh, interval_end},
    {fcr_up_volume, "fcr_up_volume", mwh, interval_end},
    {fcr_down_volume, "fcr_down_volume", mwh, interval_end},
    {afrr_up_procured_mw, "afrr_up_procured_mw", mw, gate_closure},
    {afrr_down_procured_mw, "afrr_down_procured_mw", mw, gate_closure},
    {fcr_procured_mw, "fcr_procured_mw", mw, gate_closure},
}};
static_assert(std::ranges::is_sorted(kSeries, {}, &SeriesInfo::series), "info() indexes this table by Series");

}  // namespace

std::span<const SeriesInfo> all_series() { return kSeries; }

const SeriesInfo& info(Series series) { return kSeries[static_cast<int>(series)]; }

std::optional<Series> find_series(std::string_view name) {
  const auto* found = std::ranges::find(kSeries, name, &SeriesInfo::name);
  return found == kSeries.end() ? std::nullopt : std::optional(found->series);
}

std::string_view to_string(Unit unit) {
  constexpr std::array kNames{"EUR/MWh", "EUR/MW/h", "share", "state", "MWh", "MW", "m/s", "W/m2", "deg C"};
  return kNames[static_cast<int>(unit)];
}

}  // namespace hpp
