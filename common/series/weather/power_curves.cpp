#include "series/weather/power_curves.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "series/known_data.h"

namespace hpp {
namespace {

double tabulated_share(const std::vector<SpeedPoint>& table, double speed) {
  if (speed < table.front().speed_m_per_s || speed > table.back().speed_m_per_s) return 0;
  const auto upper = std::ranges::lower_bound(table.begin() + 1, table.end(), speed, {}, &SpeedPoint::speed_m_per_s);
  const SpeedPoint& lower = upper[-1];
  return std::lerp(lower.share, upper->share,
                   (speed - lower.speed_m_per_s) / (upper->speed_m_per_s - lower.speed_m_per_s));
}

// Speeds are gathered on a grid this much finer than the kernel, so that a value costs the same for any history.
constexpr double kNodesPerBandwidth = 16;
constexpr double kKernelReach = 6;  // in bandwidths; beyond it a weight is below 2e-8 of the largest

struct SpeedAndPower {
  Span interval;
  double speed_m_per_s = 0;
  double share = 0;
};

class KernelCurve {
 public:
  explicit KernelCurve(double bandwidth_m_per_s) : nodes_per_speed_(kNodesPerBandwidth / bandwidth_m_per_s) {}

  void add(const SpeedAndPower& seen) {
    const double place = seen.speed_m_per_s * nodes_per_speed_;
    const auto below = static_cast<size_t>(place);
    const double hours = static_cast<double>(seen.interval.seconds()) / kHour;
    nodes_.resize(std::max(nodes_.size(), below + 2));
    for (const size_t index : {below, below + 1}) {
      const double weight = hours * (1 - std::abs(place - static_cast<double>(index)));
      nodes_[index].hours += weight;
      nodes_[index].full_load_hours += weight * seen.share;
    }
    seconds_ += seen.interval.seconds();
  }

  bool is_sound() const { return seconds_ >= Time{kLeastFitHours} * kHour; }

  // Weights are relative to the nearest speed seen, or they would all vanish at a speed far from any in the history.
  double share(double speed_m_per_s) const {
    const auto squared_distance = [&](size_t index) {
      const double distance = (speed_m_per_s * nodes_per_speed_ - static_cast<double>(index)) / kNodesPerBandwidth;
      return distance * distance;
    };
    double nearest = std::numeric_limits<double>::infinity();
    for (size_t i = 0; i < nodes_.size(); ++i)
      if (nodes_[i].hours > 0) nearest = std::min(nearest, squared_distance(i));
    Node sum;
    for (size_t i = 0; i < nodes_.size(); ++i) {
      const double beyond = squared_distance(i) - nearest;
      if (nodes_[i].hours == 0 || beyond > kKernelReach * kKernelReach) continue;
      const double weight = std::exp(-beyond / 2);
      sum.hours += weight * nodes_[i].hours;
      sum.full_load_hours += weight * nodes_[i].full_load_hours;
    }
    return sum.full_load_hours / sum.hours;
  }

 private:
  struct Node {
    double hours = 0;
    double full_load_hours = 0;
  };

  double nodes_per_speed_;
  std::vector<Node> nodes_;
  Time seconds_ = 0;
};

std::vector<SpeedAndPower> pair_with_power(const TimeSeries& speeds, const TimeSeries& power) {
  std::vector<SpeedAndPower> pairs;
  speeds.for_each(speeds.span(), [&](Span interval, double speed) {
    const double share = power.means({interval.start, static_cast<int>(interval.seconds()), 1}).front();
    if (!is_missing(share)) pairs.push_back({interval, speed, std::clamp(share, 0.0, 1.0)});
  });
  return pairs;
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

TimeSeries fitted_wind_power(const MarketData& data, Series speed, const Calendar& calendar, const CurveFit& fit) {
  const TimeSeries& speeds = data[speed];
  const std::vector<SpeedAndPower> pairs = pair_with_power(speeds, data[Series::wind_actual]);
  TimeSeries power;
  for (Day day = calendar.day_of(speeds.span().start); calendar.start(day) < speeds.span().end; ++day) {
    const Time known_until =
        KnownData(data, calendar, calendar.gate_closure(day, fit.first_gate)).horizon(Series::wind_actual);
    KernelCurve curve(fit.bandwidth_m_per_s);
    auto pair = std::ranges::lower_bound(pairs, calendar.start(day - fit.history_days), {},
                                         [](const SpeedAndPower& seen) { return seen.interval.start; });
    for (; pair != pairs.end() && pair->interval.end <= known_until; ++pair) curve.add(*pair);
    if (!curve.is_sound()) continue;
    const Span span = calendar.span(day);
    speeds.for_each(span, [&](Span interval, double value) {
      power.append({std::max(interval.start, span.start), std::min(interval.end, span.end)}, curve.share(value));
    });
  }
  return power;
}

}  // namespace hpp
