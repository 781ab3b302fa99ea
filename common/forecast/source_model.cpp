#include "forecast/source_model.h"

#include <fmt/format.h>

namespace hpp {
namespace {

constexpr double kMemoryDays = 20;
constexpr double kFirstGuessDays = 5;  // the weight of the whole history's deviation, before a time of day has its own
constexpr double kOutlier = 4;         // in deviations; an outage counts as no more than this
constexpr double kLeastDeviation = 1e-9;  // for a forecast that is exact
constexpr double kLeastWindScale = 0.25;  // of the mean
constexpr double kMostPersistence = 0.999;
constexpr int kWindPoolHours = 2;  // The sun's errors change too quickly with the hour to be pooled.
constexpr int kLeadHistoryHours = 90 * 24;
constexpr int kLongestLeadHours = 36;  // from gate closure to the end of the day
constexpr int kLeastWindHours = 48;
constexpr int kLeastDaylightHours = 12;

// Wind's errors are largest on the steep part of the power curve.
double steepness(double share) { return std::sqrt(share * (1 - share)); }

// Each deviation becomes the mean of those within `reach` steps, which is less noisy.
std::vector<UncertainValue> with_pooled_deviations(const std::vector<UncertainValue>& estimates, int reach) {
  std::vector<UncertainValue> pooled = estimates;
  const int count = static_cast<int>(estimates.size());
  for (int t = 0; t < count; ++t) {
    double sum = 0;
    for (int near = t - reach; near <= t + reach; ++near) sum += estimates[std::clamp(near, 0, count - 1)].deviation;
    pooled[t].deviation = sum / (2 * reach + 1);
  }
  return pooled;
}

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
    if (is_missing(pair.x) || is_missing(pair.y) || (is_solar(source) && pair.x < kDarkShare)) continue;
    history.pairs.push_back(pair);
  }
  return history;
}

}  // namespace

std::vector<PowerSource> sources_of(double wind_mw, double solar_mw, bool corrects_bias) {
  std::vector<PowerSource> sources;
  if (wind_mw > 0) sources.push_back({Series::wind_forecast, Series::wind_actual, wind_mw, corrects_bias});
  if (solar_mw > 0) sources.push_back({Series::solar_forecast, Series::solar_actual, solar_mw, corrects_bias});
  return sources;
}

int paired_hours(const KnownData& known, const PowerSource& source, Day day, int history_days) {
  const auto pairs = static_cast<double>(history_of(known, source, day, history_days).pairs.size());
  return static_cast<int>(pairs * known.calendar().steps(day).hours());
}

void check_source(const KnownData& known, const PowerSource& source, Day day, int history_days, MissingData& missing) {
  require(known, source.forecast, known.calendar().steps(day), missing);
  const int least_hours = is_solar(source) ? kLeastDaylightHours : kLeastWindHours;
  // The last week is enough on most days, and much quicker.
  if (paired_hours(known, source, day, std::min(history_days, 7)) >= least_hours) return;
  if (const int hours = paired_hours(known, source, day, history_days); hours < least_hours) {
    missing.push_back(
        fmt::format("too little history: {} {}hours of {} with {} in the {} days before, and {} are needed", hours,
                    is_solar(source) ? "daylight " : "", info(source.forecast).name, info(source.actual).name,
                    history_days, least_hours));
  }
}

SourceModel::SourceModel(const KnownData& known, const PowerSource& source, Day day, int history_days)
    : solar_(is_solar(source)),
      forecast_(known.means(source.forecast, known.calendar().steps(day))),
      spread_(known, source.forecast, known.calendar().steps(day)),
      is_taken_as_it_is_(!source.corrects_bias || !spread_.empty()) {
  History history = history_of(known, source, day, history_days);
  history_ = std::move(history.pairs);
  history_steps_ = static_cast<int>(history.actual.size());
  const int steps_per_hour = kHour / known.calendar().steps(day).seconds;
  fit_bias_and_scale();
  follow_seasons(history.forecast, history.actual, 24 * steps_per_hour);
  for (const double forecast : forecast_)
    expected_.push_back(is_taken_as_it_is_ ? std::clamp(forecast, 0.0, 1.0) : expected_at(forecast));

  std::vector<double> errors(history_steps_);
  double previous_miss = kMissing;
  for (int t = 0; t < history_steps_; ++t) {
    const double miss = history.actual[t] - expected_at(history.forecast[t]);
    if (previous_miss - miss > largest_fall_) largest_fall_ = previous_miss - miss;
    previous_miss = miss;
    errors[t] = error_of(t - history_steps_, history.forecast[t], history.actual[t]);
    if (is_missing(errors[t])) continue;
    errors_.push_back({history.forecast[t], errors[t]});
    last_error_ = {t - history_steps_, errors[t]};
    errors[t] = std::clamp(errors[t], -kOutlier, kOutlier);
  }
  fit_leads(errors, steps_per_hour);
}

double SourceModel::scale_at(double forecast) const {
  return solar_ ? std::sqrt(std::max(forecast, 0.0))
                : std::max(wind_scale_(steepness(expected_at(forecast))), kLeastWindScale);
}

UncertainValue SourceModel::output(int step, double forecast) const {
  const UncertainValue& recent = recent_[history_steps_ + step];
  const double scale = scale_at(forecast);
  return {is_taken_as_it_is_ && step >= 0 ? forecast : expected_at(forecast) + scale * recent.mean,
          scale * recent.deviation};
}

double SourceModel::share(int step, double error) const {
  if (!spread_.empty()) return std::clamp(spread_.value(step, error), 0.0, 1.0);
  const UncertainValue usual = output(step, forecast_[step]);
  return std::clamp(usual.mean + usual.deviation * error, 0.0, 1.0);
}

double SourceModel::error_of(int step, double actual) const {
  return spread_.empty() ? error_of(step, forecast_[step], actual)
                         : std::clamp(spread_.score(step, actual), -kOutlier, kOutlier);
}

double SourceModel::error_of(int step, double forecast, double actual) const {
  if (solar_ && forecast < kDarkShare) return kMissing;
  const UncertainValue usual = output(step, forecast);
  return (actual - usual.mean) / usual.deviation;
}

UncertainValue SourceModel::error_after(SeenError seen, int step) const {
  const UncertainValue& lead = leads_[std::min<size_t>(step - seen.step, leads_.size() - 1)];
  return {lead.mean * seen.error, lead.deviation};
}

void SourceModel::fit_bias_and_scale() {
  if (solar_) {
    DataPoint sum;  // least squares through the origin, weighted by the forecast
    for (const DataPoint& pair : history_) sum = {sum.x + pair.x, sum.y + pair.y};
    bias_ = {0, sum.y / sum.x};
    return;
  }
  bias_ = least_squares(history_);
  std::vector<DataPoint> misses;
  misses.reserve(history_.size());
  double mean_miss = kLeastDeviation;
  for (const DataPoint& pair : history_) {
    misses.push_back({steepness(expected_at(pair.x)), std::abs(pair.y - expected_at(pair.x))});
    mean_miss += misses.back().y / static_cast<double>(history_.size());
  }
  const FittedLine line = least_squares(misses);
  wind_scale_ = {line.intercept / mean_miss, line.slope / mean_miss};
}

// A step's mean and deviation rest on the days before it, so the history's errors are as large as a new day's will be.
// Times of day are 24 hours apart, as the sun ignores summer time.
void SourceModel::follow_seasons(const std::vector<double>& forecast, const std::vector<double>& actual,
                                 int steps_per_day) {
  const auto scaled_miss = [&](double x, double y) { return (y - expected_at(x)) / scale_at(x); };
  double squares = 0;
  for (const DataPoint& pair : history_) squares += std::pow(scaled_miss(pair.x, pair.y), 2);
  const double overall = std::max(std::sqrt(squares / static_cast<double>(history_.size())), kLeastDeviation);
  recent_.assign(history_steps_ + forecast_.size() + steps_per_day, {0, overall});
  std::vector<double> days_seen(steps_per_day, kFirstGuessDays);
  for (size_t t = 0; t + steps_per_day < recent_.size(); ++t) {
    UncertainValue& next = recent_[t + steps_per_day] = recent_[t];
    if (t >= history_steps_ || is_missing(forecast[t] + actual[t]) || (solar_ && forecast[t] < kDarkShare)) continue;
    const double weight = 1 / std::min(++days_seen[t % steps_per_day], kMemoryDays);
    const double most = kOutlier * std::max(next.deviation, overall);
    const double surprise = std::clamp(scaled_miss(forecast[t], actual[t]) - next.mean, -most, most);
    next.mean += weight * surprise;
    const double variance = std::lerp(next.deviation * next.deviation, surprise * surprise, weight);
    next.deviation = std::max(std::sqrt(variance), kLeastDeviation);
  }
  if (!solar_) recent_ = with_pooled_deviations(recent_, kWindPoolHours * steps_per_day / 24);
}

// Each lead has its own regression, because real errors are smoother over minutes than their hourly changes suggest.
void SourceModel::fit_leads(const std::vector<double>& errors, int steps_per_hour) {
  const int end = history_steps_ + last_error_.step + 1;
  const int begin = std::max(0, end - kLeadHistoryHours * steps_per_hour);
  leads_ = {{1, 0}};
  for (int lead = 1; lead <= kLongestLeadHours * steps_per_hour; ++lead) {
    // One pair of unrelated errors is added, for leads that have no other.
    double count = 1, earlier = 1, later = 1, products = 0;
    for (int t = begin + lead; t < end; ++t) {
      const double product = errors[t - lead] * errors[t];
      if (is_missing(product)) continue;
      count += 1;
      earlier += errors[t - lead] * errors[t - lead];
      later += errors[t] * errors[t];
      products += product;
    }
    const double slope = std::clamp(products / earlier, 0.0, leads_.back().mean);
    leads_.push_back({slope, std::sqrt((later - 2 * slope * products + slope * slope * earlier) / count)});
  }
  persistence_ = std::min(std::pow(leads_[steps_per_hour].mean, 1.0 / steps_per_hour), kMostPersistence);
  leads_.push_back({0, 1});
}

std::vector<double> SourceModel::low_bound(const LowBoundRule& rule) const {
  const FittedLine quantile = quantile_regression(errors_, rule.quantile);
  std::vector<double> low(forecast_.size());
  for (int step = 0; step < low.size(); ++step) low[step] = share(step, quantile(forecast_[step]));
  if (rule.hull) {
    const LowerHull hull(history_);
    for (size_t step = 0; step < low.size(); ++step) low[step] = std::min(low[step], hull(forecast_[step]));
  }
  for (size_t step = 0; step < low.size(); ++step) low[step] = std::clamp(low[step], 0.0, expected_[step]);
  return low;
}

}  // namespace hpp
