#pragma once

#include "policies/single_price/trading_day.h"
#include "simulation/forecaster.h"

// The recent past as it was known at gate closure: what was forecast, and by how much that was wrong.
namespace hpp::single_price {

struct StepForecast {
  double price = 0;  // of the day-ahead market, and so of imbalance too
  double generation_mw = 0;
  double load_mw = 0;  // 0 throughout if the day has no load forecast
};

struct PastStep {
  StepForecast forecast;
  StepSample error;  // real less forecast

  bool is_known() const;
};

struct ErrorHistory {
  std::vector<StepForecast> today;
  std::vector<std::vector<PastStep>> days;  // oldest first, each laid on today's steps by the clock
  double capacity_mw = 0;

  // Today's step if it meets a past error, within what the plant can generate.
  StepSample outcome(int step, const StepSample& error) const;
};

// Notes if too few of the recent days are complete.
void check_error_history(const Forecaster& forecaster, const KnownData& known, Day day, MissingData& missing);

// The day must pass check_error_history().
ErrorHistory read_error_history(const Forecaster& forecaster, const KnownData& known, Day day);

}  // namespace hpp::single_price
