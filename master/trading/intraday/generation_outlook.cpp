#include "trading/intraday/generation_outlook.h"

namespace hpp::intraday {
namespace {

constexpr double kLeastPairedHours = 24;

// Forecast and actual, but for the dark.
std::vector<DataPoint> intraday_history(const KnownData& known, const PowerSource& source, const Steps& steps) {
  std::vector<DataPoint> pairs;
  if (!known.has(intraday_forecast_of(source))) return pairs;
  const std::vector<double> forecast = known.means(intraday_forecast_of(source), steps);
  const std::vector<double> actual = known.means(source.actual, steps);
  for (int step = 0; step < steps.count; ++step) {
    if (forecast[step] + actual[step] > 0) pairs.push_back({forecast[step], actual[step]});
  }
  return pairs;
}

}  // namespace

Series intraday_forecast_of(const PowerSource& source) {
  return source.actual == Series::wind_actual ? Series::wind_intraday_forecast : Series::solar_intraday_forecast;
}

GenerationOutlook::GenerationOutlook(const KnownData& known, const std::vector<PowerSource>& sources, Day day,
                                     int history_days)
    : forecast_(known, sources, day, history_days), steps_(known.calendar().steps(day)) {
  const Steps history = known.calendar().steps(day - history_days, day - 1);
  for (size_t source = 0; source < sources.size(); ++source) {
    const SourceModel& model = forecast_.models[source];
    SourceState& state = states_.emplace_back();
    state.next_error = {model.first_error(0), model.first_error(1) - model.first_error(0)};
    const std::vector<DataPoint> pairs = intraday_history(known, sources[source], history);
    const auto count = static_cast<double>(pairs.size());
    if (count * history.hours() < kLeastPairedHours) continue;
    const FittedLine bias = state.intraday_bias.emplace(least_squares(pairs));
    double squares = 0;
    for (const DataPoint& pair : pairs) squares += std::pow(pair.y - bias(pair.x), 2);
    state.intraday_deviation = std::sqrt(squares / count);
  }
}

GenerationOutlook::Estimate GenerationOutlook::error_after(size_t source, Estimate error) const {
  const SourceModel& model = forecast_.models[source];
  const double kept = model.persistence() * error.deviation;
  return {model.next_error(error.mean, 0), std::sqrt(kept * kept + model.noise() * model.noise())};
}

void GenerationOutlook::meter(const SourceShares& shares) {
  for (size_t source = 0; source < states_.size(); ++source) {
    const double seen = forecast_.models[source].error_of(metered_, shares[source]);
    Estimate& error = states_[source].next_error;
    error = error_after(source, is_missing(seen) ? error : Estimate{seen, 0});
  }
  ++metered_;
}

void GenerationOutlook::fill(const KnownData& known, std::span<StepOutlook> steps) const {
  for (size_t source = 0; source < states_.size(); ++source) {
    const SourceModel& model = forecast_.models[source];
    const SourceState& state = states_[source];
    const double capacity_mw = forecast_.sources[source].capacity_mw;
    const std::vector<double> intraday = known.means(intraday_forecast_of(forecast_.sources[source]), steps_);
    Estimate error = state.next_error;
    for (int step = metered_; step < steps_.count; ++step, error = error_after(source, error)) {
      const double high = model.share(step, error.mean + error.deviation);
      Estimate share{model.share(step, error.mean), (high - model.share(step, error.mean - error.deviation)) / 2};
      if (state.intraday_bias && !is_missing(intraday[step]) && share.deviation > 0) {
        const double weight = 1 / (1 + std::pow(state.intraday_deviation / share.deviation, 2));
        share.mean += weight * (std::clamp((*state.intraday_bias)(intraday[step]), 0.0, 1.0) - share.mean);
        share.deviation *= std::sqrt(1 - weight);
      }
      StepOutlook& outlook = steps[step - metered_];
      outlook.available_mw += capacity_mw * share.mean;
      outlook.deviation_mw = std::sqrt(std::pow(outlook.deviation_mw, 2) + std::pow(capacity_mw * share.deviation, 2));
    }
  }
}

}  // namespace hpp::intraday
