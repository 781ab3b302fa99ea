#include "settlement/actual_day.h"

namespace hpp {
namespace {

std::vector<double> imbalance_prices(const MarketData& data, Series series, const ImbalanceRule& rule,
                                     const Steps& steps) {
  const auto read = [&](Series which) {
    std::vector<double> prices = data[which].means(steps);
    for (int step = 0; rule.last_period && step < steps.count; ++step) prices[step] = data[which].last(steps[step]);
    return prices;
  };
  std::vector<double> prices = read(series);
  if (!rule.has_stand_in() || !any_missing(prices)) return prices;
  const std::vector<double> single = read(Series::imbalance_price);
  for (int step = 0; step < steps.count; ++step) {
    if (is_missing(prices[step])) prices[step] = single[step];
  }
  return prices;
}

}  // namespace

std::vector<double> actual_values(const MarketData& data, Series series, const Calendar& calendar, Day day,
                                  MissingData& missing) {
  const Steps steps = calendar.steps(day);
  std::vector<double> values = data[series].means(steps);
  note_missing(std::string(info(series).name), values, steps, calendar, missing);
  return values;
}

std::vector<ActualStep> read_actual_day(const MarketData& data, const Calendar& calendar, Day day,
                                        const std::vector<PowerSource>& sources, const ImbalanceRule& rule,
                                        MissingData& missing) {
  const Steps steps = calendar.steps(day);
  std::vector<ActualStep> actual(steps.count);
  for (const PowerSource& source : sources) {
    const std::vector<double> shares = actual_values(data, source.actual, calendar, day, missing);
    for (int step = 0; step < steps.count; ++step) actual[step].shares.push_back(std::clamp(shares[step], 0.0, 1.0));
  }
  const std::vector<double> prices = actual_values(data, Series::day_ahead_price, calendar, day, missing);
  const std::vector<double> surplus = imbalance_prices(data, rule.surplus, rule, steps);
  const std::vector<double> shortage = imbalance_prices(data, rule.shortage, rule, steps);
  std::vector<double> both(steps.count);
  for (int step = 0; step < steps.count; ++step) {
    actual[step].available_mw = total_mw(sources, actual[step].shares);
    actual[step].day_ahead_price = prices[step];
    actual[step].surplus_price = surplus[step];
    actual[step].shortage_price = shortage[step];
    both[step] = surplus[step] + shortage[step];
  }
  if (rule.has_stand_in()) {
    note_missing("imbalance price", both, steps, calendar, missing);
  } else {
    note_missing(std::string(info(rule.surplus).name), surplus, steps, calendar, missing);
    note_missing(std::string(info(rule.shortage).name), shortage, steps, calendar, missing);
  }
  return actual;
}

}  // namespace hpp
