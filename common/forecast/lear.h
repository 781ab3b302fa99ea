#pragma once

#include <vector>

#include "forecast/clock_hours.h"
#include "series/known_data.h"

// The lasso-estimated autoregressive price model, as de Jager (5-2-1) adapts it from the EPF toolbox: one
// regression for each hour on the prices of 1, 2, 3 and 7 days before, on other forecasts for the day and for 1 and 7
// days before, and on the weekday. It is fitted anew for each day.
namespace hpp {

// The forecasts that it uses, where the data hold them.
inline constexpr std::array kLearInputs{Series::load_forecast, Series::generation_forecast, Series::wind_forecast,
                                        Series::solar_forecast};

struct LearForecast {
  ClockHours prices{};
  std::vector<ClockHours> errors;  // of the fit on each day that it learned from, oldest first
  std::vector<Day> days;           // those days
};

void check_lear(const KnownData& known, Day day, int history_days, MissingData& missing);

// The day must pass check_lear().
LearForecast forecast_lear(const KnownData& known, Day day, int history_days);

}  // namespace hpp
