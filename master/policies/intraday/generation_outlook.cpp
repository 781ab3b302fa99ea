#include "policies/intraday/generation_outlook.h"

namespace hpp::intraday {
namespace {

constexpr double kLeastPairedHours = 24;

}  // namespace

Series intraday_forecast_of(const PowerSource& source) {
  return source.actual == Series::wind_actual ? Series::wind_intraday_forecast : Series::solar_intraday_forecast;
}

GenerationOutlook::GenerationOutlook(const KnownData& known, const std::vector<PowerSource>& sources, Day day,
                                     int history_days)
    : sources_(sources), steps_(known.calendar().steps(day)) {
  for (PowerSource source : sources) {
    day_ahead_.emplace_back(known, source, day, history_days);
    source.forecast = intraday_forecast_of(source);
    intraday_.emplace_back();
    if (known.has(source.forecast) && paired_hours(known, source, day, history_days) >= kLeastPairedHours)
      intraday_.back().emplace(known, source, day, history_days);
  }
}

std::vector<UncertainValue> GenerationOutlook::shares_ahead(size_t source, const SourceModel& model,
                                                            const std::vector<double>& forecast) const {
  SeenError seen = model.last_error();
  const int metered = static_cast<int>(metered_.size());
  for (int step = 0; step < metered; ++step) {
    const double error = model.error_of(step, forecast[step], metered_[step][source]);
    if (!is_missing(error)) seen = {step, error};
  }
  std::vector<UncertainValue> shares;
  for (int step = metered; step < steps_.count; ++step) {
    const UncertainValue usual = model.output(step, forecast[step]);
    const UncertainValue error = model.error_after(seen, step);
    shares.push_back(
        {std::clamp(usual.mean + usual.deviation * error.mean, 0.0, 1.0), usual.deviation * error.deviation});
  }
  return shares;
}

void GenerationOutlook::fill(const KnownData& known, std::span<StepOutlook> steps) const {
  for (size_t k = 0; k < sources_.size(); ++k) {
    const PowerSource& source = sources_[k];
    std::vector<UncertainValue> shares = shares_ahead(k, day_ahead_[k], known.means(source.forecast, steps_));
    const std::vector<UncertainValue> later =
        intraday_[k] ? shares_ahead(k, *intraday_[k], known.means(intraday_forecast_of(source), steps_)) : shares;
    for (size_t t = 0; t < shares.size(); ++t) {
      UncertainValue& share = shares[t];
      if (!is_missing(later[t].mean) && share.deviation > 0) {
        // Both forecasts miss the same weather, so their blend is no surer than they are.
        const double weight = 1 / (1 + std::pow(later[t].deviation / share.deviation, 2));
        share = {std::lerp(share.mean, later[t].mean, weight), std::lerp(share.deviation, later[t].deviation, weight)};
      }
      steps[t].available_mw += source.capacity_mw * share.mean;
      steps[t].deviation_mw =
          std::sqrt(std::pow(steps[t].deviation_mw, 2) + std::pow(source.capacity_mw * share.deviation, 2));
    }
  }
}

}  // namespace hpp::intraday
