#include "policies/portfolio/capacity_forecast.h"

#include <fmt/format.h>

namespace hpp::portfolio {
namespace {

constexpr int kRatioDays = 56;
constexpr double kLeastPrice = 0.1;  // for logarithms and ratios
constexpr double kHighestRatio = 5;  // a rare spike would sway the mean for weeks

// The days of the week before `day`, from `first` on, that have prices. The latest comes first.
std::vector<Day> priced_days(const DayTable& prices, Day first, Day day) {
  std::vector<Day> days;
  for (Day past = day - 1; past >= std::max(first, day - kWeek); past = past - 1) {
    if (!any_missing(prices[past])) days.push_back(past);
  }
  return days;
}

ClockHours blend(const DayTable& prices, const std::vector<Day>& days, Day day) {
  constexpr double kOfLatest = 0.5, kOfAlike = 0.3, kOfWeek = 0.2;
  const auto is_weekend = [](Day one) { return one.weekday() >= 5; };
  const auto alike = std::ranges::find(days, is_weekend(day), is_weekend);
  ClockHours blended{};
  for (int hour = 0; hour < kClockHours; ++hour) {
    const auto log_price = [&](Day past) { return std::log(std::max(prices[past][hour], kLeastPrice)); };
    double sum =
        kOfLatest * log_price(days.front()) + kOfAlike * log_price(alike == days.end() ? days.front() : *alike);
    for (const Day past : days) sum += kOfWeek * log_price(past) / static_cast<double>(days.size());
    blended[hour] = std::exp(sum);
  }
  return blended;
}

}  // namespace

CapacityForecast::CapacityForecast(const KnownData& known, Day day, int history_days, Product product,
                                   const CapacityRules& rules)
    : pays_as_bid_(rules.pays_as_bid) {
  const Day first = day - std::min(history_days, kRatioDays + kWeek);
  const DayTable average(known, kAveragePrice[product], first, day - 1);
  const DayTable marginal(known, kMarginalPrice[product], first, day - 1);
  const std::vector<Day> latest = priced_days(average, first, day);
  const ClockHours forecast = blend(average, latest, day);
  for (const int hour : clock_hours_of(known.calendar(), day)) {
    average_.push_back(forecast[hour]);
    latest_.push_back(average[latest.front()][hour]);
  }
  for (Day past = std::max(first, day - kRatioDays); past < day; ++past) {
    const std::vector<Day> before = priced_days(average, first, past);
    if (before.empty() || any_missing(average[past])) continue;
    const ClockHours then = blend(average, before, past);
    const ClockHours& real = any_missing(marginal[past]) ? average[past] : marginal[past];
    for (int hour = 0; hour < kClockHours; ++hour)
      ratios_.push_back(std::clamp(real[hour] / then[hour], 0.0, kHighestRatio));
  }
  constexpr double kSafeRatio = 0.8;
  if (ratios_.empty()) ratios_ = {kSafeRatio};
  std::ranges::sort(ratios_);
  payment_ratio_ = pays_as_bid_
                       ? best_ratio(0) * winning_share(best_ratio(0))
                       : std::accumulate(ratios_.begin(), ratios_.end(), 0.0) / static_cast<double>(ratios_.size());
}

double CapacityForecast::winning_share(double ratio) const {
  return static_cast<double>(ratios_.end() - std::ranges::lower_bound(ratios_, ratio)) /
         static_cast<double>(ratios_.size());
}

double CapacityForecast::best_ratio(double cost_ratio) const {
  double best = cost_ratio, best_gain = 0;
  for (size_t k = 0; k < ratios_.size(); ++k) {
    const double gain = static_cast<double>(ratios_.size() - k) * (ratios_[k] - cost_ratio);
    if (gain > best_gain) std::tie(best, best_gain) = std::pair(ratios_[k], gain);
  }
  return best;
}

double CapacityForecast::bid_price(StepRun block, double cost) const {
  const double forecast = block.mean(average_);
  return whole_cents(std::max(0.0, pays_as_bid_ ? forecast * best_ratio(cost / forecast) : cost));
}

void check_capacity_prices(const KnownData& known, Day day, int history_days, Product product, MissingData& missing) {
  const Day first = day - std::min(history_days, kWeek);
  const Series series = kAveragePrice[product];
  if (priced_days(DayTable(known, series, first, day - 1), first, day).empty())
    missing.push_back(
        fmt::format("no whole day of {} from {} to {}", info(series).name, to_string(first), to_string(day - 1)));
}

}  // namespace hpp::portfolio
