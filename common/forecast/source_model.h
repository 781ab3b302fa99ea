#pragma once

#include <vector>

#include "forecast/spread.h"

namespace hpp {

// Wind or solar power.
struct PowerSource {
  Series forecast = Series::wind_forecast;
  Series actual = Series::wind_actual;
  double capacity_mw = 0;
  bool corrects_bias = true;
};

inline bool is_solar(const PowerSource& source) { return source.actual == Series::solar_actual; }

inline constexpr double kDarkShare = 0.01;  // A solar forecast below this says nothing about the error.

// Returns the sources that have any capacity.
std::vector<PowerSource> sources_of(double wind_mw, double solar_mw, bool corrects_bias = true);

struct LowBoundRule {
  double quantile = 0.01;
  bool hull = true;  // take the lower of the quantile regression and the convex hull
};

// The hours of the history that have both a forecast and an output, and for solar also daylight.
int paired_hours(const KnownData& known, const PowerSource& source, Day day, int history_days);

// Notes what a SourceModel of the day would lack.
void check_source(const KnownData& known, const PowerSource& source, Day day, int history_days, MissingData& missing);

struct UncertainValue {
  double mean = 0;
  double deviation = 0;
};

// An error of SourceModel, and the step of the day that had it. Earlier days' steps are negative.
struct SeenError {
  int step = 0;
  double error = 0;
};

// One source on one day, in shares of capacity:
//
//   actual = bias(forecast) + scale(forecast) * (recent mean + recent deviation * error)
//
// The recent mean and deviation are those of the last weeks at the step's time of day, so the error has a deviation
// near 1 at any hour and in any season. For solar the bias and the scale pass through zero, so nights are dark.
//
// A forecast may be taken as it is, and always is where it has quantiles or members of its own. The day itself then has
// no bias and no recent mean, while the history's errors still lose theirs, and so are centred on the forecast.
class SourceModel {
 public:
  // The history must hold a forecast with its output, as it does when the day passes check_source().
  SourceModel(const KnownData& known, const PowerSource& source, Day day, int history_days);

  const std::vector<double>& expected() const { return expected_; }  // the forecast without its bias
  const Spread& spread() const { return spread_; }
  // The correlation of successive errors that would give the one measured over an hour.
  double persistence() const { return persistence_; }
  // The largest fall of actual less expected from one step to the next, in the history.
  double largest_fall() const { return largest_fall_; }
  std::vector<double> low_bound(const LowBoundRule& rule) const;

  // The last error that was known when the model was made.
  SeenError last_error() const { return last_error_; }
  // The error of a later step, as the history's errors went on after so many steps.
  UncertainValue error_after(SeenError seen, int step) const;

  // The output before any error is seen. The step may be one of the history.
  UncertainValue output(int step, double forecast) const;
  double share(int step, double error) const;
  // The error that an output implies. It is missing in the dark, where solar output tells nothing.
  double error_of(int step, double actual) const;
  double error_of(int step, double forecast, double actual) const;

 private:
  double expected_at(double forecast) const { return std::clamp(bias_(forecast), 0.0, 1.0); }
  double scale_at(double forecast) const;
  void fit_bias_and_scale();
  void follow_seasons(const std::vector<double>& forecast, const std::vector<double>& actual, int steps_per_day);
  void fit_leads(const std::vector<double>& errors, int steps_per_hour);

  bool solar_;
  int history_steps_ = 0;
  std::vector<DataPoint> history_;  // forecast and actual
  std::vector<DataPoint> errors_;   // forecast and error
  FittedLine bias_;
  FittedLine wind_scale_;
  std::vector<UncertainValue> recent_;  // by step, from the history's first to the day's last
  std::vector<UncertainValue> leads_;   // the error so many steps after one of 1
  SeenError last_error_;
  double persistence_ = 0;
  double largest_fall_ = 0;
  std::vector<double> forecast_;  // by step of the day, like the next
  std::vector<double> expected_;
  Spread spread_;
  bool is_taken_as_it_is_;
};

}  // namespace hpp
