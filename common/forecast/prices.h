#pragma once

#include <cstdint>
#include <vector>

#include "series/known_data.h"

namespace hpp {

inline constexpr int kErrorDays = 91;  // the most days whose errors a forecast lists

// How a plan forecasts the day-ahead prices, which the auction sets after the gate has closed.
enum class PriceMethod : std::uint8_t {
  perfect,  // the real ones; the KnownData must have been made with `prices_at_gate`
  column,   // day_ahead_price_forecast
  naive,    // those of a week before
  lear,
};

struct PriceForecast {
  std::vector<double> prices;               // EUR/MWh by step
  std::vector<std::vector<double>> errors;  // real less forecast on recent days, laid on this day's steps by the clock
  std::vector<Day> error_days;              // those days, oldest first
};

// The series whose past a method reads.
std::vector<Series> price_inputs(PriceMethod method);

void check_prices(const KnownData& known, PriceMethod method, Day day, int history_days, MissingData& missing);

// The day must pass check_prices().
PriceForecast forecast_prices(const KnownData& known, PriceMethod method, Day day, int history_days);

// Equally likely scenarios: the forecast plus a recent day's errors, drawn whole to keep their shape. The forecast
// alone if `count` is 0 or no errors are known.
std::vector<std::vector<double>> price_scenarios(const PriceForecast& forecast, int count, std::uint64_t seed, Day day);

// How many steps share one day-ahead position: those of an hour, unless the latest known day's prices change sooner.
int day_ahead_steps(const KnownData& known, Day day);

}  // namespace hpp
