#include "plant/plant.h"

#include <algorithm>
#include <cmath>

namespace hpp {
namespace {

// Straight lines between the points, which rise in `x`.
template <class Point>
double interpolate(const std::vector<Point>& points, double Point::*x, double Point::*y, double at) {
  size_t k = 1;
  while (k + 1 < points.size() && points[k].*x < at) ++k;
  const Point& left = points[k - 1];
  const Point& right = points[k];
  return left.*y + (right.*y - left.*y) * (at - left.*x) / (right.*x - left.*x);
}

}  // namespace

double Battery::kept_share(double step_hours) const {
  return self_discharge_per_day > 0 ? std::pow(1 - self_discharge_per_day, step_hours / 24) : 1;
}

double Battery::rested_mwh(double before_mwh, double step_hours) const {
  return before_mwh - (1 - kept_share(step_hours)) * (before_mwh - min_mwh());
}

double Battery::level_after_mwh(double before_mwh, double output_mw, double step_hours) const {
  const double drawn_mw = output_mw > 0 ? output_mw / discharge_efficiency : output_mw * charge_efficiency;
  return rested_mwh(before_mwh, step_hours) - step_hours * drawn_mw;
}

double Battery::output_between_mw(double before_mwh, double after_mwh, double step_hours) const {
  const double drawn_mw = (rested_mwh(before_mwh, step_hours) - after_mwh) / step_hours;
  return drawn_mw > 0 ? drawn_mw * discharge_efficiency : drawn_mw / charge_efficiency;
}

double Battery::most_output_mw(double before_mwh, double least_level_mwh, double step_hours) const {
  return std::min(discharge_mw, output_between_mw(before_mwh, least_level_mwh, step_hours));
}

double Battery::curve_charge_mw(double before_mwh) const {
  const double share = charge_curve.empty() || energy_mwh == 0
                           ? 1
                           : interpolate(charge_curve, &ChargeLimit::soc, &ChargeLimit::share, before_mwh / energy_mwh);
  return share * charge_mw;
}

double Battery::most_charge_mw(double before_mwh, double step_hours) const {
  return std::min(curve_charge_mw(before_mwh), -output_between_mw(before_mwh, max_mwh(), step_hours));
}

double Battery::drawn_mwh(double output_mw, double step_hours) const {
  return step_hours * std::max(0.0, output_mw) / discharge_efficiency;
}

double Battery::wear_cost_eur(double output_mw, double step_hours) const {
  return wear_cost_eur_per_mwh * std::abs(output_mw) * step_hours;
}

double Electrolyzer::hydrogen_kg_per_h(double load_mw) const {
  return interpolate(curve, &CurvePoint::load_mw, &CurvePoint::hydrogen_kg_per_h, load_mw);
}

}  // namespace hpp
