#include "forecast/output_intervals.h"

#include <fmt/format.h>

#include <numeric>

#include "forecast/trees.h"
#include "support/draws.h"

namespace hpp {
namespace {

constexpr int kLeastIntervalDays = 6;
constexpr size_t kLeastCalibrationRows = 20;
constexpr double kLeastDeviationShare = 0.002;  // of capacity; keeps the deviation above 0 at night
constexpr TreeOptions kIntervalForest{
    .trees = 40, .depth = 7, .least_leaf_rows = 10, .row_share = 0.632, .feature_share = 0.5, .bins = 32};

std::vector<double> summed_mw(const KnownData& known, const std::vector<PowerSource>& sources,
                              Series PowerSource::*series, const Steps& steps) {
  std::vector<double> total_mw(steps.count);
  for (const PowerSource& source : sources) {
    const std::vector<double> shares = known.means(source.*series, steps);
    for (int t = 0; t < steps.count; ++t) total_mw[t] += source.capacity_mw * std::clamp(shares[t], 0.0, 1.0);
  }
  return total_mw;
}

// What the sources' models say of each step of the history and the day, before any error is seen.
std::vector<UncertainValue> usual_outputs_mw(const KnownData& known, const std::vector<PowerSource>& sources, Day day,
                                             int history_days) {
  const Steps steps = known.calendar().steps(day - history_days, day);
  const int history_steps = steps.count - known.calendar().steps(day).count;
  std::vector<UncertainValue> total_mw(steps.count);
  for (const PowerSource& source : sources) {
    const SourceModel model(known, source, day, history_days);
    const std::vector<double> forecast = known.means(source.forecast, steps);
    for (int t = 0; t < steps.count; ++t) {
      const UncertainValue share = model.output(t - history_steps, forecast[t]);
      const double deviation_mw = source.capacity_mw * std::max(share.deviation, kLeastDeviationShare);
      total_mw[t].mean += source.capacity_mw * share.mean;
      total_mw[t].deviation = std::sqrt(std::pow(total_mw[t].deviation, 2) + std::pow(deviation_mw, 2));
    }
  }
  return total_mw;
}

struct OutputSamples {
  FeatureRows rows;  // each begins with its step's forecast
  std::vector<double> actual_mw;
  std::vector<double> errors;  // in standard deviations, so that seasons are comparable
};

// Builds samples from past days, each with only what was known at the present time of day.
class OutputHistory {
 public:
  OutputHistory(const KnownData& known, const std::vector<PowerSource>& sources, Day day, int history_days)
      : calendar_(known.calendar()),
        steps_(calendar_.steps(day - history_days, day)),
        per_hour_(kHour / steps_.seconds),
        lead_(static_cast<int>((known.now() - calendar_.start(day)) / steps_.seconds)),
        forecast_mw_(summed_mw(known, sources, &PowerSource::forecast, steps_)),
        actual_mw_(summed_mw(known, sources, &PowerSource::actual, steps_)),
        seen_lead_(lead_ - 1) {
    const int begin = first_step(day);
    while (begin + seen_lead_ > 0 && is_missing(actual_mw_[begin + seen_lead_] + forecast_mw_[begin + seen_lead_])) {
      --seen_lead_;
    }
  }

  bool is_whole(Day day) const {
    for (int t = first_step(day); t < first_step(day + 1); ++t) {
      if (is_missing(forecast_mw_[t] + actual_mw_[t])) return false;
    }
    return true;
  }

  // Adds a day's samples; with `hourly` only one step of each hour, since the others add little.
  void add(Day day, bool hourly, const std::vector<UncertainValue>& usual_mw, OutputSamples& samples) const {
    const auto error_at = [&](int t) { return (actual_mw_[t] - usual_mw[t].mean) / usual_mw[t].deviation; };
    const int begin = first_step(day);
    const int end = first_step(day + 1);
    const int seen = begin + seen_lead_;
    const double seen_mw = seen >= 0 ? actual_mw_[seen] : kMissing;
    const double seen_error = seen >= 0 ? error_at(seen) : kMissing;
    const auto mean_forecast_mw = [&](int from, int to) {
      from = std::clamp(from, begin, end - 1);
      to = std::clamp(to, from + 1, end);
      return std::accumulate(forecast_mw_.begin() + from, forecast_mw_.begin() + to, 0.0) / (to - from);
    };
    for (int t = begin + std::max(lead_, 0); t < end; t += hourly ? per_hour_ : 1) {
      // Forecast errors persist, and decay over about ten hours.
      const double lasting = std::exp(-0.1 * (t - seen) / per_hour_);
      samples.rows.push_back({forecast_mw_[t], mean_forecast_mw(t - 3 * per_hour_, t),
                              mean_forecast_mw(t + 1, t + 1 + 3 * per_hour_), mean_forecast_mw(begin, end),
                              static_cast<double>(t - begin) / per_hour_, seen_mw, lasting * seen_error});
      samples.actual_mw.push_back(actual_mw_[t]);
      samples.errors.push_back(error_at(t));
    }
  }

 private:
  int first_step(Day day) const { return static_cast<int>((calendar_.start(day) - steps_.start) / steps_.seconds); }

  const Calendar& calendar_;
  Steps steps_;
  int per_hour_;
  int lead_;  // steps from the day's start to now
  std::vector<double> forecast_mw_;
  std::vector<double> actual_mw_;
  int seen_lead_;  // steps from the day's start to the latest metered one, as meter data may be late
};

std::vector<Day> whole_days(const OutputHistory& history, Day day, int history_days) {
  std::vector<Day> days;
  for (Day past = day - history_days; past < day; ++past) {
    if (history.is_whole(past)) days.push_back(past);
  }
  return days;
}

struct Recalibration {
  FittedLine low{0, 1};
  FittedLine high{0, 1};
};

// Where nothing is forecast, the low bound is 0 and cannot be missed. The other steps make up for that, but not for
// twilight, which is seldom missed.
Recalibration recalibrate(const QuantileForest& forest, const OutputSamples& unseen, double tail, double dark_mw) {
  const std::vector<std::vector<double>> bounds = forest.quantiles(unseen.rows, {tail, 1 - tail});
  std::vector<DataPoint> lows;
  std::vector<DataPoint> highs;
  for (size_t i = 0; i < bounds.size(); ++i) {
    if (unseen.rows[i].front() < dark_mw) continue;
    const bool is_forecast = unseen.rows[i].front() > 0;
    if (is_forecast) lows.push_back({bounds[i][0], unseen.errors[i]});
    if (is_forecast || unseen.actual_mw[i] > 0) highs.push_back({bounds[i][1], unseen.errors[i]});
  }
  if (lows.size() < kLeastCalibrationRows) return {};
  const double low_tail = tail * static_cast<double>(highs.size()) / static_cast<double>(lows.size());
  return {quantile_regression(lows, std::min(low_tail, 1 - tail)), quantile_regression(highs, 1 - tail)};
}

}  // namespace

void check_output_intervals(const KnownData& known, const std::vector<PowerSource>& sources, Day day, int history_days,
                            MissingData& missing) {
  const auto days_in = [&](int days) { return whole_days({known, sources, day, days}, day, days).size(); };
  // Ten days of history are enough on most days, and much quicker to check.
  if (sources.empty() || days_in(std::min(history_days, 10)) >= kLeastIntervalDays) return;
  if (const size_t count = days_in(history_days); count < kLeastIntervalDays) {
    missing.push_back(
        fmt::format("too little history: {} whole days of forecast and output in the {} days before, and {} are needed",
                    count, history_days, kLeastIntervalDays));
  }
}

std::vector<OutputInterval> output_intervals(const KnownData& known, const std::vector<PowerSource>& sources, Day day,
                                             int history_days, double confidence, std::uint64_t seed) {
  const OutputHistory history(known, sources, day, history_days);
  OutputSamples coming;
  const std::vector<UncertainValue> usual_mw = usual_outputs_mw(known, sources, day, history_days);
  history.add(day, false, usual_mw, coming);
  if (sources.empty()) return std::vector<OutputInterval>(coming.rows.size());
  const std::vector<Day> days = whole_days(history, day, history_days);
  OutputSamples older;
  OutputSamples latest;
  for (size_t k = 0; k < days.size(); ++k)
    history.add(days[k], true, usual_mw, 3 * k < 2 * days.size() ? older : latest);
  TreeOptions options = kIntervalForest;
  options.seed = Draws(seed, day, "output intervals").below(1 << 30);
  const QuantileForest forest(older.rows, older.errors, options);
  const double tail = (1 - confidence) / 2;
  double capacity_mw = 0;
  for (const PowerSource& source : sources) capacity_mw += source.capacity_mw;
  const bool has_wind = !std::ranges::all_of(sources, is_solar);
  const Recalibration lines = recalibrate(forest, latest, tail, has_wind ? 0 : kDarkShare * capacity_mw);

  std::vector<OutputInterval> intervals;
  for (const std::vector<double>& bounds : forest.quantiles(coming.rows, {tail, 1 - tail})) {
    const bool is_forecast = coming.rows[intervals.size()].front() > 0;
    const UncertainValue& usual = usual_mw[usual_mw.size() - coming.rows.size() + intervals.size()];
    const double high_mw = std::clamp(usual.mean + usual.deviation * lines.high(bounds[1]), 0.0, capacity_mw);
    const double low_mw = std::clamp(usual.mean + usual.deviation * lines.low(bounds[0]), 0.0, high_mw);
    intervals.push_back({is_forecast ? low_mw : 0, high_mw});
  }
  return intervals;
}

}  // namespace hpp
