#include "policies/single_price/similar_days.h"

#include <algorithm>
#include <cmath>

#include "forecast/copula.h"

namespace hpp::single_price {
namespace {

using DayRow = std::vector<double>;  // some series of a day, step by step and then series by series

constexpr size_t kForecastSeries = 2;
constexpr size_t kErrorSeries = 3;

// The mean absolute difference of two days, with each series in its own standard deviations.
class DayDistance {
 public:
  DayDistance(const std::vector<DayRow>& days, size_t series) : scales_(series) {
    const double count = static_cast<double>(days.size() * days.front().size()) / static_cast<double>(series);
    std::vector<double> means(series);
    for (const DayRow& day : days) {
      for (size_t k = 0; k < day.size(); ++k) means[k % series] += day[k] / count;
    }
    for (const DayRow& day : days) {
      for (size_t k = 0; k < day.size(); ++k) scales_[k % series] += std::pow(day[k] - means[k % series], 2) / count;
    }
    constexpr double kNoVariance = 1e-12;
    for (double& scale : scales_) scale = scale > kNoVariance ? 1 / std::sqrt(scale) : 0;
  }

  double operator()(const DayRow& a, const DayRow& b) const {
    double sum = 0;
    for (size_t k = 0; k < a.size(); ++k) sum += scales_[k % scales_.size()] * std::abs(a[k] - b[k]);
    return sum / static_cast<double>(a.size());
  }

 private:
  std::vector<double> scales_;
};

void append_forecast(const StepForecast& forecast, DayRow& row) {
  row.insert(row.end(), {forecast.price, forecast.generation_mw});
}

struct WholeDays {
  std::vector<DayRow> forecasts;
  std::vector<DayRow> errors;
};

// The latest day comes first, so that of two equally similar days the later is taken.
WholeDays whole_days(const ErrorHistory& history) {
  WholeDays whole;
  for (auto day = history.days.rbegin(); day != history.days.rend(); ++day) {
    if (!std::ranges::all_of(*day, &PastStep::is_known)) continue;
    DayRow& forecasts = whole.forecasts.emplace_back();
    DayRow& errors = whole.errors.emplace_back();
    for (const PastStep& step : *day) {
      append_forecast(step.forecast, forecasts);
      errors.insert(errors.end(), {step.error.day_ahead_price, step.error.imbalance_price, step.error.available_mw});
    }
  }
  return whole;
}

std::vector<DayRow> errors_of_likest(const WholeDays& whole, const std::vector<StepForecast>& today, size_t count) {
  DayRow coming;
  for (const StepForecast& forecast : today) append_forecast(forecast, coming);
  const DayDistance distance(whole.forecasts, kForecastSeries);
  std::vector<std::pair<double, size_t>> ranked(whole.forecasts.size());
  for (size_t k = 0; k < ranked.size(); ++k) ranked[k] = {distance(whole.forecasts[k], coming), k};
  std::ranges::sort(ranked);
  std::vector<DayRow> errors(std::min(count, ranked.size()));
  for (size_t k = 0; k < errors.size(); ++k) errors[k] = whole.errors[ranked[k].second];
  return errors;
}

}  // namespace

DayScenarios sample_similar_days(const ErrorHistory& history, const DaySelection& selection, Draws draws) {
  const WholeDays whole = whole_days(history);
  std::vector<DayRow> errors = errors_of_likest(whole, history.today, selection.days);
  DayScenarios scenarios;
  if (selection.radius > 0) {
    WassersteinBall& ambiguity = scenarios.ambiguity.emplace(WassersteinBall{selection.radius});
    ambiguity.distances.resize(errors.size());
    for (DayRow& drawn : copula_draws(whole.errors, selection.copula_days, draws)) errors.push_back(std::move(drawn));
    const DayDistance distance(whole.errors, kErrorSeries);
    for (size_t n = 0; n < ambiguity.distances.size(); ++n) {
      for (const DayRow& other : errors) ambiguity.distances[n].push_back(distance(errors[n], other));
    }
  }
  for (const DayRow& row : errors) {
    Outcome& outcome = scenarios.outcomes.emplace_back();
    for (size_t k = 0; k < row.size(); k += kErrorSeries) {
      append_step(history.outcome(outcome.steps(), {row[k], row[k + 1], row[k + 2]}), outcome);
    }
  }
  return scenarios;
}

}  // namespace hpp::single_price
