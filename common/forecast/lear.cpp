#include "forecast/lear.h"

#include <fmt/format.h>

#include <numeric>

#include "forecast/lasso.h"

namespace hpp {
namespace {

constexpr std::array kPriceLags{1, 2, 3, 7};
constexpr std::array kInputLags{0, 1, 7};
constexpr int kLeastDays = 14;

// One day of one series: 24 features.
struct Block {
  const DayTable* table;
  int lag;

  const ClockHours& on(Day day) const { return (*table)[day - lag]; }
};

double median_of(std::vector<double> values) {
  const auto middle = values.begin() + static_cast<std::ptrdiff_t>(values.size() / 2);
  std::ranges::nth_element(values, middle);
  return *middle;
}

// The inverse hyperbolic sine, after scaling by the median and the deviation from it: spikes count less, and the sign
// is kept.
class Stabiliser {
 public:
  explicit Stabiliser(std::vector<double> values) : median_(median_of(values)) {
    for (double& value : values) value = std::abs(value - median_);
    // The mean deviation replaces the median one where most values are equal, as solar power's are at dawn.
    const double mean = std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
    scale_ = mean > 0 ? std::max(1.4826 * median_of(values), mean) : 1;
  }
  double forward(double value) const { return std::asinh((value - median_) / scale_); }
  double back(double value) const { return median_ + scale_ * std::sinh(value); }

 private:
  double median_;
  double scale_ = 1;
};

double remove_mean(std::vector<double>& values) {
  const double mean = std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
  for (double& value : values) value -= mean;
  return mean;
}

std::vector<Day> complete_days(std::vector<Day> days, const Block& block) {
  std::erase_if(days, [&](Day day) { return any_missing(block.on(day)); });
  return days;
}

std::vector<Day> days_to_learn_from(const DayTable& prices, Day day, int history_days) {
  std::vector<Day> days;
  for (Day past = day - history_days + kWeek; past < day; ++past) days.push_back(past);
  for (const int lag : kPriceLags) days = complete_days(std::move(days), {&prices, lag});
  return complete_days(std::move(days), {&prices, 0});
}

// Centred features: their values on the days learned from, and on the day to forecast.
struct Design {
  std::vector<Lasso::Column> past;
  std::vector<double> today;

  void add(Lasso::Column column, double value) {
    const double mean = remove_mean(column);
    past.push_back(std::move(column));
    today.push_back(value - mean);
  }
};

std::vector<double> column_of(const Block& block, int hour, const std::vector<Day>& days) {
  std::vector<double> column(days.size());
  for (size_t i = 0; i < days.size(); ++i) column[i] = block.on(days[i])[hour];
  return column;
}

Design design_of(const std::vector<Block>& blocks, const std::vector<Day>& days, Day day) {
  Design design;
  for (const Block& block : blocks) {
    for (int hour = 0; hour < kClockHours; ++hour) {
      std::vector<double> column = column_of(block, hour, days);
      const auto [least, most] = std::ranges::minmax(column);
      if (least == most) continue;
      const Stabiliser stabiliser(column);
      for (double& value : column) value = stabiliser.forward(value);
      design.add(std::move(column), stabiliser.forward(block.on(day)[hour]));
    }
  }
  for (int weekday = 0; weekday < kWeek; ++weekday) {
    Lasso::Column column(days.size());
    for (size_t i = 0; i < days.size(); ++i) column[i] = days[i].weekday() == weekday ? 1 : 0;
    design.add(std::move(column), day.weekday() == weekday ? 1 : 0);
  }
  return design;
}

LearForecast fit(const Design& design, const DayTable& prices, const std::vector<Day>& days) {
  const Lasso lasso(design.past);
  LearForecast forecast{{}, std::vector<ClockHours>(days.size()), days};
  for (int hour = 0; hour < kClockHours; ++hour) {
    std::vector<double> target = column_of({&prices, 0}, hour, days);
    const Stabiliser stabiliser(target);
    for (double& value : target) value = stabiliser.forward(value);
    const double mean = remove_mean(target);
    const std::vector<double> weights = lasso.fit(target);
    forecast.prices[hour] =
        stabiliser.back(std::inner_product(weights.begin(), weights.end(), design.today.begin(), mean));

    std::vector<double> fitted(days.size(), mean);
    for (size_t feature = 0; feature < weights.size(); ++feature) {
      if (weights[feature] == 0) continue;
      for (size_t i = 0; i < days.size(); ++i) fitted[i] += weights[feature] * design.past[feature][i];
    }
    for (size_t i = 0; i < days.size(); ++i)
      forecast.errors[i][hour] = prices[days[i]][hour] - stabiliser.back(fitted[i]);
  }
  return forecast;
}

}  // namespace

void check_lear(const KnownData& known, Day day, int history_days, MissingData& missing) {
  require(known, Series::day_ahead_price, known.calendar().steps(day - 1), missing);
  const auto count_in = [&](int days) {
    return days_to_learn_from(DayTable(known, Series::day_ahead_price, day - days, day), day, days).size();
  };
  if (count_in(std::min(history_days, kLeastDays + kWeek)) >= kLeastDays)
    return;  // a quick test that suffices on most days
  if (const size_t count = count_in(history_days); count < kLeastDays) {
    missing.push_back(fmt::format(
        "too little history: {} days of day_ahead_price, each with the week before it, in the {} days before, and the "
        "price forecast needs {}",
        count, history_days, kLeastDays));
  }
}

LearForecast forecast_lear(const KnownData& known, Day day, int history_days) {
  const DayTable prices(known, Series::day_ahead_price, day - history_days, day);
  std::vector<Day> days = days_to_learn_from(prices, day, history_days);
  std::vector<Block> blocks;
  for (const int lag : kPriceLags) {
    if (!any_missing(prices[day - lag])) blocks.push_back({&prices, lag});
  }
  // An input is left out if the day lacks it, or if over half of the training days lack it.
  const size_t least_days = std::max<size_t>(kLeastDays, days.size() / 2);
  std::vector<DayTable> inputs;
  inputs.reserve(kLearInputs.size());
  for (const Series series : kLearInputs) {
    const DayTable& table = inputs.emplace_back(known, series, day - history_days, day);
    for (const int lag : kInputLags) {
      std::vector<Day> left = complete_days(days, {&table, lag});
      if (any_missing(table[day - lag]) || left.size() < least_days) continue;
      days = std::move(left);
      blocks.push_back({&table, lag});
    }
  }
  return fit(design_of(blocks, days, day), prices, days);
}

}  // namespace hpp
