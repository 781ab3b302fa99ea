#include "policies/single_price/live_forecast.h"

#include <cmath>

namespace hpp::single_price {
namespace {

constexpr int kSpreadDays = 28;
constexpr double kMostSpreadPersistence = 0.99;
constexpr int kFreshHours = 2;  // an older error is not carried forward

std::vector<double> spreads_of(const KnownData& known, const Steps& steps) {
  std::vector<double> spreads = known.means(Series::imbalance_price, steps);
  const std::vector<double> prices = known.means(Series::day_ahead_price, steps);
  for (int t = 0; t < steps.count; ++t) spreads[t] -= prices[t];
  return spreads;
}

// The latest known error, as it is expected one step after the last; 0 if there is none.
double faded(const std::vector<double>& errors, double persistence) {
  double kept = persistence;
  for (auto error = errors.rbegin(); error != errors.rend(); ++error, kept *= persistence) {
    if (!is_missing(*error)) return kept * *error;
  }
  return 0;
}

}  // namespace

LiveForecast::LiveForecast(const Setup& setup, const KnownData& at_midnight, Day day,
                           const GenerationForecast& generation)
    : generation_(generation), steps_(setup.calendar.steps(day)) {
  const Steps recent = setup.calendar.steps(day - std::min(kSpreadDays, setup.history_days), day - 1);
  spread_persistence_ = persistence_of(spreads_of(at_midnight, recent), kMostSpreadPersistence, true);
}

Outcome LiveForecast::from(int step, const KnownData& known) const {
  const Time now = steps_[step].start;
  const auto just_before = [&](int count) { return Steps{now - Time{count} * steps_.seconds, steps_.seconds, count}; };
  const int fresh_steps = kFreshHours * kHour / steps_.seconds;

  Outcome expected;
  double spread = faded(spreads_of(known, just_before(fresh_steps)), spread_persistence_);
  for (const double price : known.means(Series::day_ahead_price, {now, steps_.seconds, steps_.count - step})) {
    append_step({price, price + spread}, expected);
    spread *= spread_persistence_;
  }
  for (size_t k = 0; k < generation_.sources.size(); ++k) {
    const PowerSource& source = generation_.sources[k];
    const SourceModel& model = generation_.models[k];
    std::vector<double> errors = known.means(source.actual, just_before(std::min(step, fresh_steps)));
    for (int i = 0; i < std::ssize(errors); ++i) errors[i] = model.error_of(step - std::ssize(errors) + i, errors[i]);
    double error = faded(errors, model.persistence());
    for (int t = step; t < steps_.count; ++t, error *= model.persistence()) {
      expected.available_mw[t - step] += source.capacity_mw * model.share(t, error);
    }
  }
  return expected;
}

}  // namespace hpp::single_price
