#include "policies/portfolio/imbalance_forecast.h"

namespace hpp::portfolio {
namespace {

constexpr int kFitDays = 28;
constexpr size_t kLeastSteps = 48;
constexpr double kWidestSpread = 300;  // spikes would decide the fit, and seldom last

std::vector<DeviationPrices> spreads(const KnownData& known, const Steps& steps) {
  const std::vector<double> day_ahead = known.means(Series::day_ahead_price, steps);
  const std::vector<double> single = known.means(Series::imbalance_price, steps);
  const std::vector<double> surplus = known.means(Series::imbalance_surplus_price, steps);
  const std::vector<double> shortage = known.means(Series::imbalance_shortage_price, steps);
  std::vector<DeviationPrices> all(steps.count);
  for (int t = 0; t < steps.count; ++t) {
    const auto spread = [&](double price) { return (is_missing(price) ? single[t] : price) - day_ahead[t]; };
    all[t] = {spread(surplus[t]), spread(shortage[t])};
  }
  return all;
}

double signal(const DeviationPrices& spread) {
  return std::clamp(std::midpoint(spread.surplus, spread.shortage), -kWidestSpread, kWidestSpread);
}

}  // namespace

ImbalanceForecast::ImbalanceForecast(const KnownData& known, const Steps& day, int history_days,
                                     const ImbalanceRules& rules)
    : rules_(rules), lag_steps_(1 + (rules.publication_seconds + day.seconds - 1) / day.seconds) {
  const Day today = known.calendar().day_of(day.start);
  const std::vector<DeviationPrices> past =
      spreads(known, known.calendar().steps(today - std::min(history_days, kFitDays), today - 1));
  std::vector<DataPoint> surplus, shortage;
  for (size_t t = lag_steps_; t < past.size(); ++t) {
    const double earlier = signal(past[t - lag_steps_]);
    if (is_missing(earlier + past[t].surplus + past[t].shortage)) continue;
    surplus.push_back({earlier, past[t].surplus});
    shortage.push_back({earlier, past[t].shortage});
  }
  if (surplus.size() < kLeastSteps) return;
  surplus_ = least_squares(surplus);
  shortage_ = least_squares(shortage);
}

DeviationPrices ImbalanceForecast::prices(const KnownData& known, Span step, double day_ahead_price) const {
  const int seconds = static_cast<int>(step.seconds());
  const double latest = signal(spreads(known, {step.start - Time{lag_steps_} * seconds, seconds, 1}).front());
  if (!surplus_ || is_missing(latest)) return imbalance_prices(rules_, day_ahead_price);
  const double surplus = day_ahead_price + (*surplus_)(latest);
  return {surplus, std::max(surplus, day_ahead_price + shortage_(latest))};
}

}  // namespace hpp::portfolio
