#pragma once

#include "markets/blocks.h"
#include "markets/capacity/calls.h"
#include "policies/portfolio/rules.h"
#include "simulation/forecaster.h"

namespace hpp::portfolio {

// How one step may turn out.
struct StepOutcome {
  double available_mw = 0;
  double price = 0;  // day-ahead
  StepCalls calls;
};

using Path = std::vector<StepOutcome>;

// The means over runs of `stride` steps. Call prices are weighted by the calls.
Path coarse_path(const Path& path, int stride);

// What a policy expects of a day, from its first gate on.
struct DayOutlook {
  // Each scenario adds one recent day's forecast errors, of prices and generation, and takes that day's calls. There
  // are at most as many as such days. A user's own quantiles or members then take the place of those errors.
  DayOutlook(const Forecaster& forecaster, const KnownData& known, Day day, const Strategy& strategy);
  explicit DayOutlook(Path certain) : expected(std::move(certain)), availability(expected.size()) {}

  Availability availability_in(StepRun run, const Grid& grid) const {
    return throughout(std::span(availability).subspan(run.first, run.size()), grid);
  }

  Path expected;  // the point forecasts, and the mean calls at that time of day
  std::vector<Path> scenarios;
  std::vector<Availability> availability;  // by step; it is certain
};

}  // namespace hpp::portfolio
