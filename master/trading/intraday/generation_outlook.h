#pragma once

#include "forecast/generation.h"
#include "trading/intraday/horizon.h"

namespace hpp::intraday {

Series intraday_forecast_of(const PowerSource& source);

// The available power of the steps to come. The day-ahead forecast's last metered error fades by its AR(1) law. Where
// an intraday forecast is known, its bias is removed and the two are weighed by their inverse variances.
class GenerationOutlook {
 public:
  // `known` is the moment of the day's first trade.
  GenerationOutlook(const KnownData& known, const std::vector<PowerSource>& sources, Day day, int history_days);

  // Takes the next step's reading.
  void meter(const SourceShares& shares);

  // Adds the available power and its deviation to `steps`, which are those that have not been metered.
  void fill(const KnownData& known, std::span<StepOutlook> steps) const;

 private:
  struct Estimate {
    double mean = 0;
    double deviation = 0;
  };
  struct SourceState {
    Estimate next_error;                      // in the first step that has not been metered
    std::optional<FittedLine> intraday_bias;  // absent with too little history
    double intraday_deviation = 0;
  };

  Estimate error_after(size_t source, Estimate error) const;

  GenerationForecast forecast_;
  Steps steps_;
  std::vector<SourceState> states_;  // by source
  int metered_ = 0;
};

}  // namespace hpp::intraday
