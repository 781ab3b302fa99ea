#pragma once

#include <map>

#include "series/time_series.h"

namespace hpp {

using DailyProfits = std::map<Day, double>;

inline constexpr double kNoSpreadEur = 1e-6;

// Larsen and Hansen's six, in "Distributionally robust portfolio management for hybrid power plants", D.2. What cannot
// be told from so few or so equal days is kMissing.
struct Metrics {
  double mean_daily_eur = kMissing;
  double volatility_eur = kMissing;     // the sample standard deviation
  double sharpe = kMissing;             // the mean over that; by day, not by year
  double information_ratio = kMissing;  // the same for the lead over the benchmark, on the days that both have
  double worst_day_eur = kMissing;
  double profitable_share = kMissing;  // of days without a loss
};

Metrics measure(const DailyProfits& profits, const DailyProfits& benchmark);
std::vector<double> daily_leads(const DailyProfits& profits, const DailyProfits& benchmark);  // where both have a day

// kMissing for too few values.
double mean_of(const std::vector<double>& values);
double sample_deviation(const std::vector<double>& values);

double rounded(double number, int decimals = 6);

}  // namespace hpp
