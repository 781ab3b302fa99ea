#include "forecast/generation.h"

#include "forecast/draws.h"
#include "forecast/reduction.h"

namespace hpp {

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
  std::vector<Path> drawn(forecast.sources.empty() ? 1 : kDrawnPaths);
  std::vector<std::vector<double>> powers;
  for (Path& path : drawn) {
    path.available_mw.resize(forecast.steps());
    path.normals.resize(forecast.sources.size() * forecast.steps());
    for (double& normal : path.normals) normal = draws.normal();
    simulate(path, 0, {});
    powers.push_back(path.available_mw);
  }
  for (const Representative& kept : select_paths(powers, count)) {
    paths_.push_back(std::move(drawn[kept.path]));
    paths_.back().probability = kept.probability;
  }
}

// Where the error before `first_step` is not known, the path keeps its own.
void GenerationPaths::simulate(Path& path, int first_step, const std::vector<double>& errors_before) const {
  const int steps = forecast_.steps();
  std::fill(path.available_mw.begin() + first_step, path.available_mw.end(), 0);
  for (size_t source = 0; source < forecast_.sources.size(); ++source) {
    const SourceModel& model = forecast_.models[source];
    const double* normals = &path.normals[source * steps];
    const bool seen = first_step > 0 && !is_missing(errors_before[source]);
    double error = seen ? errors_before[source] : 0;
    for (int step = seen ? first_step : 0; step < steps; ++step) {
      error = step == 0 ? model.first_error(normals[0]) : model.next_error(error, normals[step]);
      if (step >= first_step)
        path.available_mw[step] += forecast_.sources[source].capacity_mw * model.share(step, error);
    }
  }
}

void GenerationPaths::restart(int step, const SourceShares& seen) {
  std::vector<double> errors(seen.size());
  for (size_t source = 0; source < seen.size(); ++source) {
    errors[source] = forecast_.models[source].error_of(step, seen[source]);
  }
  for (Path& path : paths_) simulate(path, step + 1, errors);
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
