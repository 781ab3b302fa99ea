#pragma once

#include "series/market_data.h"

namespace hpp {

inline constexpr int kLeastFitHours = 48;

struct CurveFit {
  double bandwidth_m_per_s = 0.5;
  int history_days = 365;
};

// Wind power from a forecast of the wind speed, by regression with a Gaussian kernel, as in Larsen and Hansen,
// "Distributionally robust portfolio management for hybrid power plants", B.2. Each day has a curve of its own, fitted
// to the forecasts and `wind_actual` of its history, as known at its gate closure. Days with too few of those are gaps.
TimeSeries fitted_wind_power(const MarketData& data, Series speed, const Calendar& calendar, const CurveFit& fit);

}  // namespace hpp
