#include "policies/single_price/error_history.h"

#include <fmt/format.h>

#include "forecast/clock_hours.h"
#include "support/error.h"

namespace hpp::single_price {
namespace {

constexpr int kLeastSampleDays = 7;
constexpr int kPriceLagDays = 7;  // a past day's own price forecast needs the week before it

std::vector<double> generation_mw(const KnownData& known, const std::vector<PowerSource>& sources,
                                  Series PowerSource::*series, Day day) {
  const Steps steps = known.calendar().steps(day);
  std::vector<double> total(steps.count);
  for (const PowerSource& source : sources) {
    const std::vector<double> shares = known.means(source.*series, steps);
    for (int t = 0; t < steps.count; ++t) total[t] += source.capacity_mw * shares[t];
  }
  return total;
}

// The days that can have an error of the price forecast, oldest first.
std::vector<Day> recent_days(const Setup& setup, Day day) {
  std::vector<Day> days;
  for (Day past = day - std::min(kErrorDays, setup.history_days - kPriceLagDays); past < day; ++past) {
    days.push_back(past);
  }
  return days;
}

std::vector<PastStep> read_past_day(const KnownData& known, const std::vector<PowerSource>& sources, Day past, Day day,
                                    const std::vector<double>& price_errors) {
  const Steps steps = known.calendar().steps(past);
  const std::vector<double> prices = known.means(Series::day_ahead_price, steps);
  const std::vector<double> imbalance_prices = known.means(Series::imbalance_price, steps);
  const std::vector<double> load_mw = known.means(Series::load_forecast, steps);
  const std::vector<double> forecast_mw = generation_mw(known, sources, &PowerSource::forecast, past);
  const std::vector<double> actual_mw = generation_mw(known, sources, &PowerSource::actual, past);
  std::vector<PastStep> laid;
  for (const int t : same_clock_steps(known.calendar(), past, day)) {
    const double price_error = price_errors[laid.size()];
    const double forecast = prices[t] - price_error;
    laid.push_back({{forecast, forecast_mw[t], load_mw[t]},
                    {price_error, imbalance_prices[t] - forecast, actual_mw[t] - forecast_mw[t]}});
  }
  return laid;
}

// A gap in the past load reads as today's at that time.
void fill_load(ErrorHistory& history, const std::vector<double>& today_mw) {
  const bool usable = !any_missing(today_mw);
  for (size_t t = 0; t < today_mw.size(); ++t) {
    history.today[t].load_mw = usable ? today_mw[t] : 0;
    for (std::vector<PastStep>& past : history.days) {
      if (!usable || is_missing(past[t].forecast.load_mw)) past[t].forecast.load_mw = history.today[t].load_mw;
    }
  }
}

}  // namespace

bool PastStep::is_known() const { return !is_missing(error.imbalance_price) && !is_missing(error.available_mw); }

StepSample ErrorHistory::outcome(int step, const StepSample& error) const {
  return {today[step].price + error.day_ahead_price, today[step].price + error.imbalance_price,
          std::clamp(today[step].generation_mw + error.available_mw, 0.0, capacity_mw)};
}

void check_error_history(const Forecaster& forecaster, const KnownData& known, Day day, MissingData& missing) {
  const Calendar& calendar = known.calendar();
  const auto is_complete = [&](Day past) {
    const auto has = [&](Series series, Day first) {
      return !any_missing(known.means(series, calendar.steps(first, past)));
    };
    const bool by_column = forecaster.price_method() == PriceMethod::column;
    return has(Series::imbalance_price, past) &&
           has(Series::day_ahead_price, by_column ? past : past - kPriceLagDays) &&
           (!by_column || has(Series::day_ahead_price_forecast, past)) &&
           std::ranges::all_of(forecaster.sources(), [&](const PowerSource& source) {
             return has(source.forecast, past) && has(source.actual, past);
           });
  };
  const std::vector<Day> days = recent_days(forecaster.setup(), day);
  int complete = 0;
  for (auto past = days.rbegin(); past != days.rend() && complete < kLeastSampleDays; ++past) {
    complete += is_complete(*past) ? 1 : 0;
  }
  if (complete == kLeastSampleDays) return;
  missing.push_back(fmt::format(
      "too little history: {} whole days of imbalance_price, generation and forecasts in the {} days before (which are "
      "backtest.history_days less {}, and at most {}), and the samples need {}",
      complete, days.size(), kPriceLagDays, kErrorDays, kLeastSampleDays));
}

ErrorHistory read_error_history(const Forecaster& forecaster, const KnownData& known, Day day) {
  const std::vector<PowerSource> sources = forecaster.sources();
  PriceForecast prices = forecaster.prices(known, day);
  if (forecaster.price_method() == PriceMethod::perfect) {
    prices.error_days = recent_days(forecaster.setup(), day);
    prices.errors.assign(prices.error_days.size(), std::vector<double>(prices.prices.size()));
  }
  ErrorHistory history{.capacity_mw = forecaster.setup().wind_mw + forecaster.setup().solar_mw};
  const std::vector<double> forecast_mw = generation_mw(known, sources, &PowerSource::forecast, day);
  for (size_t t = 0; t < forecast_mw.size(); ++t) history.today.push_back({prices.prices[t], forecast_mw[t]});
  for (size_t k = 0; k < prices.errors.size(); ++k) {
    history.days.push_back(read_past_day(known, sources, prices.error_days[k], day, prices.errors[k]));
  }
  const auto is_whole = [](const std::vector<PastStep>& past) {
    return std::ranges::all_of(past, &PastStep::is_known);
  };
  if (std::ranges::none_of(history.days, is_whole)) {
    throw Error("no recent day has both a price forecast and all its imbalance prices and generation");
  }
  fill_load(history, known.means(Series::load_forecast, known.calendar().steps(day)));
  return history;
}

}  // namespace hpp::single_price
