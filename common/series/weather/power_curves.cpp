#include "series/weather/power_curves.h"

#include <algorithm>
#include <cmath>

namespace hpp {
namespace {

double tabulated_share(const std::vector<SpeedPoint>& table, double speed) {
  if (speed < table.front().speed_m_per_s || speed > table.back().speed_m_per_s) return 0;
  const auto upper = std::ranges::lower_bound(table.begin() + 1, table.end(), speed, {}, &SpeedPoint::speed_m_per_s);
  const SpeedPoint& lower = upper[-1];
  return std::lerp(lower.share, upper->share,
                   (speed - lower.speed_m_per_s) / (upper->speed_m_per_s - lower.speed_m_per_s));
}

}  // namespace

double Turbine::share(double speed_m_per_s) const {
  const double at_hub = speed_m_per_s * speed_up;
  if (!table.empty()) return (1 - losses) * tabulated_share(table, at_hub);
  if (at_hub > cut_out_m_per_s) return 0;
  const double part = std::clamp((at_hub - cut_in_m_per_s) / (rated_m_per_s - cut_in_m_per_s), 0.0, 1.0);
  return (1 - losses) * part * part * part;
}

double log_law(double from_height_m, double to_height_m, double roughness_m) {
  return std::log(to_height_m / roughness_m) / std::log(from_height_m / roughness_m);
}

double Panel::share(double irradiance_w_per_m2, double air_c) const {
  const double irradiance = std::max(0.0, irradiance_w_per_m2);
  const double cell_c = air_c + (nominal_cell_c - 20) * irradiance / 800;
  return std::clamp((1 - losses) * irradiance / 1000 * (1 + temperature_coefficient * (cell_c - 25)), 0.0, 1.0);
}

}  // namespace hpp
