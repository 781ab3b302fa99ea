#pragma once

#include "forecast/generation.h"
#include "policies/intraday/horizon.h"

namespace hpp::intraday {

Series intraday_forecast_of(const PowerSource& source);

// The available power of the steps to come. The day-ahead forecast's last metered error fades as it did in the history.
// An intraday forecast has a model of its own, and where it is known the two are weighed by their inverse variances.
class GenerationOutlook {
 public:
  // `known` is the moment of the day's first trade.
  GenerationOutlook(const KnownData& known, const std::vector<PowerSource>& sources, Day day, int history_days);

  // Takes the next step's reading.
  void meter(const SourceShares& shares) { metered_.push_back(shares); }

  // Adds the available power and its deviation to `steps`, which are those that have not been metered.
  void fill(const KnownData& known, std::span<StepOutlook> steps) const;

 private:
  // The output of each step that has not been metered. It is missing where the forecast is.
  std::vector<UncertainValue> shares_ahead(size_t source, const SourceModel& model,
                                           const std::vector<double>& forecast) const;

  std::vector<PowerSource> sources_;
  Steps steps_;
  std::vector<SourceModel> day_ahead_;                // by source
  std::vector<std::optional<SourceModel>> intraday_;  // absent with too little history
  std::vector<SourceShares> metered_;
};

}  // namespace hpp::intraday
