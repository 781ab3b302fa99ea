#include "forecast/generation.h"

#include <utility>

#include "forecast/reduction.h"
#include "support/draws.h"

namespace hpp {
namespace {

UncertainValue moments_over(const std::vector<Scenario>& paths, const std::vector<double>& values) {
  double mean = 0;
  double variance = 0;
  for (size_t k = 0; k < paths.size(); ++k) mean += paths[k].probability * values[k];
  for (size_t k = 0; k < paths.size(); ++k) variance += paths[k].probability * (values[k] - mean) * (values[k] - mean);
  return {mean, std::sqrt(variance)};
}

}  // namespace

double total_mw(const std::vector<PowerSource>& sources, const SourceShares& shares) {
  double total = 0;
  for (size_t source = 0; source < sources.size(); ++source) total += sources[source].capacity_mw * shares[source];
  return total;
}

GenerationForecast::GenerationForecast(const KnownData& known, const std::vector<PowerSource>& plant_sources, Day day,
                                       int history_days)
    : sources(plant_sources), expected_mw(known.calendar().steps(day).count, 0) {
  for (const PowerSource& source : sources) {
    const SourceModel& model = models.emplace_back(known, source, day, history_days);
    for (int step = 0; step < steps(); ++step) expected_mw[step] += source.capacity_mw * model.expected()[step];
  }
}

GenerationPaths::GenerationPaths(const GenerationForecast& forecast, int count, std::uint64_t seed, Day day)
    : forecast_(forecast) {
  Draws draws(seed, day, "generation paths");
  for (const SourceModel& model : forecast.models) last_errors_.push_back(model.last_error());
  const int drawn_count = forecast.sources.empty() ? 1 : kDrawnPaths;
  paths_.assign(drawn_count, {1.0 / drawn_count, {std::vector<double>(forecast.steps())}});
  normals_.assign(drawn_count, std::vector<double>(forecast.sources.size() * forecast.steps()));
  for (std::vector<double>& normals : normals_) std::ranges::generate(normals, [&] { return draws.normal(); });
  simulate(0);
  std::vector<std::vector<double>> powers;
  for (Scenario& drawn : std::exchange(paths_, {})) powers.push_back(std::move(drawn.outcome.available_mw));
  const std::vector<std::vector<double>> drawn_normals = std::exchange(normals_, {});
  for (const Representative& kept : select_paths(powers, count)) {
    paths_.push_back({kept.probability, {powers[kept.path]}});
    normals_.push_back(drawn_normals[kept.path]);
  }
  simulate(0);
}

// An AR(1) walk gives each path its shape. The model sets the mean and deviation of each step (moment matching), since
// the selection keeps middling paths, which would be too close together.
void GenerationPaths::simulate(int first_step) {
  const int steps = forecast_.steps();
  for (Scenario& path : paths_) std::fill_n(path.outcome.available_mw.begin() + first_step, steps - first_step, 0);
  for (size_t source = 0; source < forecast_.sources.size(); ++source) {
    const SourceModel& model = forecast_.models[source];
    const SeenError seen = last_errors_[source];
    const double noise = std::sqrt(1 - model.persistence() * model.persistence());
    std::vector<double> walks(paths_.size());
    for (int step = std::max(seen.step + 1, 0); step < steps; ++step) {
      for (size_t k = 0; k < paths_.size(); ++k)
        walks[k] = model.persistence() * walks[k] + (step == 0 ? 1 : noise) * normals_[k][source * steps + step];
      if (step < first_step) continue;
      const UncertainValue walk = moments_over(paths_, walks);
      const UncertainValue error = model.error_after(seen, step);
      const double stretch = walk.deviation > 0 ? error.deviation / walk.deviation : 0;
      for (size_t k = 0; k < paths_.size(); ++k) {
        paths_[k].outcome.available_mw[step] +=
            forecast_.sources[source].capacity_mw * model.share(step, error.mean + stretch * (walks[k] - walk.mean));
      }
    }
  }
}

void GenerationPaths::restart(int step, const SourceShares& seen) {
  for (size_t source = 0; source < seen.size(); ++source) {
    const double error = forecast_.models[source].error_of(step, seen[source]);
    if (!is_missing(error)) last_errors_[source] = {step, error};
  }
  simulate(step + 1);
}

LowBound::LowBound(const GenerationForecast& forecast, const LowBoundRule& rule)
    : forecast_(forecast), low_mw_(forecast.steps(), 0) {
  for (size_t source = 0; source < forecast.sources.size(); ++source) {
    const std::vector<double>& low = planned_.emplace_back(forecast.models[source].low_bound(rule));
    for (size_t step = 0; step < low.size(); ++step) low_mw_[step] += forecast.sources[source].capacity_mw * low[step];
  }
}

void LowBound::narrow(int step, const SourceShares& seen) {
  std::fill(low_mw_.begin() + step + 1, low_mw_.end(), 0);
  for (size_t source = 0; source < seen.size(); ++source) {
    const SourceModel& model = forecast_.models[source];
    const std::vector<double>& expected = model.expected();
    for (int later = step + 1; later < forecast_.steps(); ++later) {
      const double reach = expected[later] + (seen[source] - expected[step]) - (later - step) * model.largest_fall();
      low_mw_[later] +=
          forecast_.sources[source].capacity_mw * std::clamp(reach, planned_[source][later], expected[later]);
    }
  }
}

}  // namespace hpp
