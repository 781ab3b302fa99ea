#include "settlement/actual_day.h"

#include <fmt/format.h>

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

std::vector<double> RealDay::require(Series series, MissingData& missing) const {
  std::vector<double> values = data[series].means(steps);
  note_missing(std::string(info(series).name), values, steps, calendar, missing);
  return values;
}

RealDay read_real_day(const MarketData& data, const Calendar& calendar, Day day,
                      const std::vector<PowerSource>& sources, const ImbalanceRule& rule, MissingData& missing) {
  const Steps steps = calendar.steps(day);
  RealDay real{data, calendar, day, steps, std::vector<ActualStep>(steps.count)};
  std::vector<ActualStep>& actual = real.actual;
  for (const PowerSource& source : sources) {
    const std::vector<double> shares = real.require(source.actual, missing);
    for (int step = 0; step < steps.count; ++step) actual[step].shares.push_back(std::clamp(shares[step], 0.0, 1.0));
  }
  const std::vector<double> prices = real.require(Series::day_ahead_price, missing);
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
  if (!rule.is_needed) return real;
  if (rule.has_stand_in()) {
    note_missing("imbalance price", both, steps, calendar, missing);
  } else {
    note_missing(std::string(info(rule.surplus).name), surplus, steps, calendar, missing);
    note_missing(std::string(info(rule.shortage).name), shortage, steps, calendar, missing);
  }
  return real;
}

void note_one_or_both(const MarketData& data, Series one, Series first, Series second,
                      std::vector<std::string>& names) {
  if (data.has(one) || (data.has(first) && data.has(second))) return;
  names.push_back(fmt::format("{} (or {} and {})", info(one).name, info(first).name, info(second).name));
}

}  // namespace hpp
