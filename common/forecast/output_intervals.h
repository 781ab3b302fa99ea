#pragma once

#include <cstdint>
#include <vector>

#include "forecast/source_model.h"

// Intervals of the plant's available power. A quantile regression forest learns the errors of the sources' models from
// the older days of the history, and linear quantile regression on the latest third, which the forest has not seen,
// corrects its quantiles.
namespace hpp {

struct OutputInterval {
  double low_mw = 0;
  double high_mw = 0;
};

void check_output_intervals(const KnownData& known, const std::vector<PowerSource>& sources, Day day, int history_days,
                            MissingData& missing);

// For each step of the day that has not begun at `known.now()`. The output lies within its interval with the
// probability `confidence`, leaving aside steps whose forecast and output are both 0, and a solar plant's dark. The day
// must pass the check, and check_source().
std::vector<OutputInterval> output_intervals(const KnownData& known, const std::vector<PowerSource>& sources, Day day,
                                             int history_days, double confidence, std::uint64_t seed);

}  // namespace hpp
