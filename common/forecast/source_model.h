#pragma once

#include <vector>

#include "forecast/regression.h"
#include "series/missing_data.h"

namespace hpp {

// Wind or solar power.
struct PowerSource {
  Series forecast = Series::wind_forecast;
  Series actual = Series::wind_actual;
  double capacity_mw = 0;
};

// Those that have any capacity.
std::vector<PowerSource> sources_of(double wind_mw, double solar_mw);

struct LowBoundRule {
  double quantile = 0.01;
  bool hull = true;  // take the lower of the quantile regression and the convex hull
};

// Notes what a SourceModel of the day would lack.
void check_source(const KnownData& known, const PowerSource& source, Day day, int history_days, MissingData& missing);

// One source on one day, in shares of capacity:
//
//   actual = bias(forecast) + scale(forecast) * error,     error[t] = persistence * error[t-1] + noise * normal[t]
//
// The scale is 1 for wind. For solar it is the forecast's square root and the bias has no intercept, so nights are
// dark.
class SourceModel {
 public:
  // The day must pass check_source().
  SourceModel(const KnownData& known, const PowerSource& source, Day day, int history_days);

  const std::vector<double>& expected() const { return expected_; }  // the forecast without its bias
  double persistence() const { return persistence_; }
  double noise() const { return noise_; }
  // The largest fall of actual less expected from one step to the next, in the history.
  double largest_fall() const { return largest_fall_; }
  std::vector<double> low_bound(const LowBoundRule& rule) const;

  // The first step's error for a standard normal draw, given the last error known at gate closure.
  double first_error(double normal) const { return first_error_mean_ + first_error_deviation_ * normal; }
  double next_error(double error, double normal) const { return persistence_ * error + noise_ * normal; }
  double share(int step, double error) const { return std::clamp(expected_[step] + scale_[step] * error, 0.0, 1.0); }
  // Missing in the dark, which tells nothing.
  double error_of(int step, double actual) const { return error_at(forecast_[step], actual); }

 private:
  double expected_at(double forecast) const { return std::clamp(bias_(forecast), 0.0, 1.0); }
  double scale_at(double forecast) const;
  double error_at(double forecast, double actual) const;
  void fit_bias();
  void fit_errors(const std::vector<double>& forecast, const std::vector<double>& actual);

  bool solar_;
  std::vector<DataPoint> history_;  // forecast and actual
  FittedLine bias_;
  double persistence_ = 0;
  double noise_ = 0;
  double first_error_mean_ = 0;
  double first_error_deviation_ = 0;
  double largest_fall_ = 0;
  std::vector<double> forecast_;  // by step of the day, like the next two
  std::vector<double> expected_;
  std::vector<double> scale_;
};

}  // namespace hpp
