#pragma once

#include <map>
#include <vector>

#include "series/time_series.h"
#include "settings/value.h"

namespace hpp {

using DailyProfits = std::map<Day, double>;

inline constexpr double kNoSpreadEur = 1e-6;

// The six metrics of Larsen and Hansen, "Distributionally robust portfolio management for hybrid power plants", D.2.
// A metric is kMissing if the days are too few, or vary too little, to estimate it.
struct Metrics {
  double mean_daily_eur = kMissing;
  double volatility_eur = kMissing;     // the sample standard deviation
  double sharpe = kMissing;             // the mean divided by the volatility; not annualised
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

inline constexpr size_t kFewestDaysForInterval = 10;

struct MeanInterval {
  double low = kMissing;
  double high = kMissing;
};

// A 95 % confidence interval for the mean of consecutive days, which may be autocorrelated. It is the studentised
// circular block bootstrap, with blocks of the cube root of their number. An end is kMissing when the days are too few,
// or too few of them differ, to bound it. Equal input gives equal output.
MeanInterval mean_interval(const std::vector<double>& days);

// What a figure exceeds with a chance of 50 % and of 90 %.
struct Exceedance {
  double p50 = kMissing;
  double p90 = kMissing;
};

// The mean of as many days again, drawn from these in the same blocks. kMissing when they are too few.
Exceedance resampled_mean(const std::vector<double>& days);

// What a policy earned over the benchmark, in all, on the days that both have.
struct Lead {
  size_t days = 0;
  double eur = kMissing;
  double low_eur = kMissing;
  double high_eur = kMissing;
};

Lead lead_over(const DailyProfits& profits, const DailyProfits& benchmark);
Value to_value(const Lead& lead);

}  // namespace hpp
