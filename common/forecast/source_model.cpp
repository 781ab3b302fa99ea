#include "forecast/source_model.h"

#include <fmt/format.h>

namespace hpp {
namespace {

constexpr double kDark = 0.01;  // a solar forecast below this says nothing about the error
constexpr double kOutlierTail = 0.001;
constexpr double kMostPersistence = 0.999;
constexpr int kLeastWindHours = 48;
constexpr int kLeastDaylightHours = 12;

bool is_solar(const PowerSource& source) { return source.forecast == Series::solar_forecast; }

struct History {
  std::vector<double> forecast;  // by step, up to the start of the day
  std::vector<double> actual;
  std::vector<DataPoint> pairs;  // where both are known, and it is not dark
};

History history_of(const KnownData& known, const PowerSource& source, Day day, int history_days) {
  const Steps steps = known.calendar().steps(day - history_days, day - 1);
  History history{known.means(source.forecast, steps), known.means(source.actual, steps)};
  history.pairs.reserve(steps.count);
  for (int step = 0; step < steps.count; ++step) {
    const DataPoint pair{history.forecast[step], history.actual[step]};
    if (is_missing(pair.x) || is_missing(pair.y) || (is_solar(source) && pair.x < kDark)) continue;
    history.pairs.push_back(pair);
  }
  return history;
}

}  // namespace

std::vector<PowerSource> sources_of(double wind_mw, double solar_mw) {
  std::vector<PowerSource> sources;
  if (wind_mw > 0) sources.push_back({Series::wind_forecast, Series::wind_actual, wind_mw});
  if (solar_mw > 0) sources.push_back({Series::solar_forecast, Series::solar_actual, solar_mw});
  return sources;
}

void check_source(const KnownData& known, const PowerSource& source, Day day, int history_days, MissingData& missing) {
  const Steps steps = known.calendar().steps(day);
  require(known, source.forecast, steps, missing);
  const int least_hours = is_solar(source) ? kLeastDaylightHours : kLeastWindHours;
  const auto hours_in = [&](int days) {
    return static_cast<int>(static_cast<double>(history_of(known, source, day, days).pairs.size()) * steps.hours());
  };
  if (hours_in(std::min(history_days, 7)) >= least_hours) return;  // as on most days, and much quicker
  if (const int hours = hours_in(history_days); hours < least_hours) {
    missing.push_back(
        fmt::format("too little history: {} {}hours of {} with {} in the {} days before, and {} are needed", hours,
                    is_solar(source) ? "daylight " : "", info(source.forecast).name, info(source.actual).name,
                    history_days, least_hours));
  }
}

SourceModel::SourceModel(const KnownData& known, const PowerSource& source, Day day, int history_days)
    : solar_(is_solar(source)), forecast_(known.means(source.forecast, known.calendar().steps(day))) {
  History history = history_of(known, source, day, history_days);
  history_ = std::move(history.pairs);
  fit_bias();
  fit_errors(history.forecast, history.actual);
  for (const double forecast : forecast_) {
    expected_.push_back(expected_at(forecast));
    scale_.push_back(scale_at(forecast));
  }
}

double SourceModel::scale_at(double forecast) const { return solar_ ? std::sqrt(std::max(forecast, 0.0)) : 1; }

double SourceModel::error_at(double forecast, double actual) const {
  return solar_ && forecast < kDark ? kMissing : (actual - expected_at(forecast)) / scale_at(forecast);
}

void SourceModel::fit_bias() {
  if (!solar_) {
    bias_ = least_squares(history_);
    return;
  }
  DataPoint sum;  // least squares through the origin, weighted by the scale
  for (const DataPoint& pair : history_) sum.x += pair.x, sum.y += pair.y;
  bias_ = {0, sum.y / sum.x};
}

void SourceModel::fit_errors(const std::vector<double>& forecast, const std::vector<double>& actual) {
  std::vector<DataPoint> successive;
  successive.reserve(forecast.size());
  double last_error = 0;
  int steps_since = 0;  // from the last known error to the step at hand
  double previous_miss = kMissing;
  double error_squares = 0;
  for (size_t step = 0; step < forecast.size(); ++step) {
    const double miss = actual[step] - expected_at(forecast[step]);
    if (previous_miss - miss > largest_fall_) largest_fall_ = previous_miss - miss;
    previous_miss = miss;
    const double error = error_at(forecast[step], actual[step]);
    if (!is_missing(error)) {
      if (steps_since == 1) successive.push_back({last_error, error});
      error_squares += error * error;
      last_error = error, steps_since = 0;
    }
    if (steps_since > 0 || !is_missing(error)) ++steps_since;
  }

  noise_ = std::sqrt(error_squares / static_cast<double>(history_.size()));  // if no two errors are neighbours
  if (!successive.empty()) {
    successive = without_outliers(std::move(successive), kOutlierTail);
    persistence_ = std::clamp(least_squares(successive).slope, 0.0, kMostPersistence);
    double squares = 0;
    for (const DataPoint& pair : successive) squares += std::pow(pair.y - persistence_ * pair.x, 2);
    noise_ = std::sqrt(squares / static_cast<double>(successive.size()));
  }
  double remembered = 1;
  for (int step = 0; step < steps_since && remembered > 1e-12; ++step) remembered *= persistence_;
  first_error_mean_ = remembered * last_error;
  first_error_deviation_ = noise_ * std::sqrt((1 - remembered * remembered) / (1 - persistence_ * persistence_));
}

std::vector<double> SourceModel::low_bound(const LowBoundRule& rule) const {
  const FittedLine quantile = quantile_regression(history_, rule.quantile);
  std::vector<double> low;
  low.reserve(forecast_.size());
  for (const double forecast : forecast_) low.push_back(quantile(forecast));
  if (rule.hull) {
    const LowerHull hull(history_);
    for (size_t step = 0; step < low.size(); ++step) low[step] = std::min(low[step], hull(forecast_[step]));
  }
  for (size_t step = 0; step < low.size(); ++step) low[step] = std::clamp(low[step], 0.0, expected_[step]);
  return low;
}

}  // namespace hpp
