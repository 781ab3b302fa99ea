#include "forecast/prices.h"

#include <numeric>

#include "forecast/clock_hours.h"
#include "forecast/lear.h"
#include "support/draws.h"

namespace hpp {
namespace {

template <class Values>
std::vector<double> pick(const Values& values, const std::vector<int>& places) {
  std::vector<double> picked(places.size());
  for (size_t i = 0; i < places.size(); ++i) picked[i] = values[places[i]];
  return picked;
}

// One day's values on the steps of another.
std::vector<double> moved(const KnownData& known, Series series, Day from, Day to) {
  const std::vector<double> values = known.means(series, known.calendar().steps(from));
  return from == to ? values : pick(values, same_clock_steps(known.calendar(), from, to));
}

// A forecast that is a series' value `lag` days before.
PriceForecast lagged_forecast(const KnownData& known, Series series, int lag, Day day, int history_days) {
  PriceForecast forecast{moved(known, series, day - lag, day)};
  for (Day past = day - std::min(kErrorDays, history_days - lag); past < day; ++past) {
    std::vector<double> errors = moved(known, Series::day_ahead_price, past, day);
    const std::vector<double> predicted = moved(known, series, past - lag, day);
    for (size_t step = 0; step < errors.size(); ++step) errors[step] -= predicted[step];
    if (any_missing(errors)) continue;
    forecast.errors.push_back(std::move(errors));
    forecast.error_days.push_back(past);
  }
  return forecast;
}

// Adds how far each step's price lay from its hour's mean, on average over the last week.
void add_shape_within_hours(const KnownData& known, Day day, std::vector<double>& prices) {
  const size_t per_hour = kHour / known.calendar().step_seconds();
  for (Day past = day - kWeek; past < day; ++past) {
    const std::vector<double> real = moved(known, Series::day_ahead_price, past, day);
    if (any_missing(real)) continue;
    for (size_t step = 0; step < prices.size(); ++step) {
      const size_t first = step - step % per_hour;
      for (size_t other = first; other < std::min(first + per_hour, real.size()); ++other) {
        prices[step] += (real[step] - real[other]) / static_cast<double>(per_hour * kWeek);
      }
    }
  }
}

PriceForecast lear_by_step(const KnownData& known, Day day, int history_days) {
  const LearForecast hourly = forecast_lear(known, day, history_days);
  const std::vector<int> hours = clock_hours_of(known.calendar(), day);
  PriceForecast forecast{pick(hourly.prices, hours)};
  add_shape_within_hours(known, day, forecast.prices);
  const size_t count = hourly.errors.size();
  for (size_t i = count - std::min<size_t>(count, kErrorDays); i < count; ++i) {
    forecast.errors.push_back(pick(hourly.errors[i], hours));
    forecast.error_days.push_back(hourly.days[i]);
  }
  return forecast;
}

}  // namespace

std::vector<Series> price_inputs(PriceMethod method) {
  if (method == PriceMethod::perfect) return {};
  if (method == PriceMethod::column) return {Series::day_ahead_price, Series::day_ahead_price_forecast};
  if (method == PriceMethod::naive) return {Series::day_ahead_price};
  std::vector<Series> inputs(kLearInputs.begin(), kLearInputs.end());
  inputs.push_back(Series::day_ahead_price);
  return inputs;
}

void check_prices(const KnownData& known, PriceMethod method, Day day, int history_days, MissingData& missing) {
  if (method == PriceMethod::lear) return check_lear(known, day, history_days, missing);
  const Series series = method == PriceMethod::column ? Series::day_ahead_price_forecast : Series::day_ahead_price;
  require(known, series, known.calendar().steps(method == PriceMethod::naive ? day - kWeek : day), missing);
}

PriceForecast forecast_prices(const KnownData& known, PriceMethod method, Day day, int history_days) {
  switch (method) {
    case PriceMethod::column:
      return lagged_forecast(known, Series::day_ahead_price_forecast, 0, day, history_days);
    case PriceMethod::naive:
      return lagged_forecast(known, Series::day_ahead_price, kWeek, day, history_days);
    case PriceMethod::lear:
      return lear_by_step(known, day, history_days);
    case PriceMethod::perfect:
      break;
  }
  return {known.means(Series::day_ahead_price, known.calendar().steps(day))};
}

std::vector<std::vector<double>> price_scenarios(const PriceForecast& forecast, int count, std::uint64_t seed,
                                                 Day day) {
  if (count == 0 || forecast.errors.empty()) return {forecast.prices};
  Draws draws(seed, day, "price scenarios");
  std::vector<std::vector<double>> scenarios(count, forecast.prices);
  for (std::vector<double>& prices : scenarios) {
    const std::vector<double>& errors = forecast.errors[draws.below(static_cast<int>(forecast.errors.size()))];
    for (size_t step = 0; step < prices.size(); ++step) prices[step] += errors[step];
  }
  return scenarios;
}

// It compares values and not rows, since publishers list hourly prices by the quarter as well.
int day_ahead_steps(const KnownData& known, Day day) {
  const Calendar& calendar = known.calendar();
  const bool published = known.horizon(Series::day_ahead_price) > calendar.start(day);
  const std::vector<double> prices = known.means(Series::day_ahead_price, calendar.steps(published ? day : day - 1));
  int shared = kHour / calendar.step_seconds();
  for (int step = 1; step < static_cast<int>(prices.size()); ++step) {
    if (std::abs(prices[step] - prices[step - 1]) > 1e-9) shared = std::gcd(shared, step);
  }
  return shared;
}

}  // namespace hpp
