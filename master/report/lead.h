#pragma once

#include <vector>

#include "report/metrics.h"
#include "settings/value.h"

namespace hpp {

inline constexpr size_t kFewestDaysForInterval = 10;

struct MeanInterval {
  double low = kMissing;
  double high = kMissing;
};

// A 95 % confidence interval for the mean of days in a row, which may be alike, as weather is. It is the studentised
// circular block bootstrap, with blocks of the cube root of their number. An end is kMissing when the days are too few,
// or too few of them differ, to bound it. Equal input gives equal output.
MeanInterval mean_interval(const std::vector<double>& days);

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
