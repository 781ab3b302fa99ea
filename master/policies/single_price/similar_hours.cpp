#include "policies/single_price/similar_hours.h"

#include <algorithm>

#include "forecast/clustering.h"
#include "forecast/trees.h"

namespace hpp::single_price {
namespace {

constexpr double kWidestSpreadEurPerMwh = 100;  // spikes would take whole clusters for themselves
constexpr TreeOptions kImbalanceTrees{.trees = 50, .depth = 6, .least_leaf_rows = 10, .bins = 32};
constexpr double kImbalanceLearningRate = 0.05;

struct KnownStep {
  const PastStep* past;
  int step;

  // The error of the imbalance price, clipped to stay near that of the day-ahead price.
  double tamed_error() const {
    const double ahead = past->error.day_ahead_price;
    return std::clamp(past->error.imbalance_price, ahead - kWidestSpreadEurPerMwh, ahead + kWidestSpreadEurPerMwh);
  }
};

std::vector<KnownStep> known_steps(const ErrorHistory& history) {
  std::vector<KnownStep> known;
  for (const std::vector<PastStep>& day : history.days) {
    for (int t = 0; t < std::ssize(day); ++t) {
      if (day[t].is_known()) known.push_back({&day[t], t});
    }
  }
  return known;
}

FeaturePoint features_of(const StepForecast& forecast, double last) {
  return {forecast.generation_mw, forecast.price, forecast.load_mw, last};
}

// Trees cannot follow a level beyond those that they have seen, so they learn the step from the price forecast.
std::vector<double> forecast_imbalance_errors(const std::vector<KnownStep>& known,
                                              const std::vector<StepForecast>& today) {
  FeatureRows past;
  std::vector<double> errors;
  for (const KnownStep& entry : known) {
    past.push_back(features_of(entry.past->forecast, entry.step));
    errors.push_back(entry.tamed_error());
  }
  FeatureRows coming(today.size());
  for (int t = 0; t < std::ssize(today); ++t) coming[t] = features_of(today[t], t);
  return Trees::boosted(past, errors, kImbalanceTrees, kImbalanceLearningRate).predict(coming);
}

// The known steps, and then today's.
std::vector<FeaturePoint> cluster_points(const std::vector<KnownStep>& known, const std::vector<StepForecast>& today) {
  std::vector<FeaturePoint> points;
  points.reserve(known.size() + today.size());
  for (const KnownStep& entry : known) {
    points.push_back(features_of(entry.past->forecast, entry.past->forecast.price + entry.tamed_error()));
  }
  const std::vector<double> errors = forecast_imbalance_errors(known, today);
  for (size_t t = 0; t < today.size(); ++t) points.push_back(features_of(today[t], today[t].price + errors[t]));
  standardise(points);
  return points;
}

}  // namespace

std::vector<StepSamples> sample_similar_hours(const ErrorHistory& history, const HourSelection& selection,
                                              int steps_per_hour, Draws draws) {
  const std::vector<KnownStep> known = known_steps(history);
  const std::vector<FeaturePoint> points = cluster_points(known, history.today);
  const std::vector<int> clusters = cluster_around_medoids(points, selection.clusters, draws).of_point;
  std::vector<StepSamples> samples(history.today.size());
  for (int t = 0; t < std::ssize(samples); ++t) {
    const size_t own = known.size() + t;
    std::vector<std::pair<double, int>> ranked;  // members come first, at less than any distance and the latest least
    for (int i = 0; i < std::ssize(known); ++i) {
      if (known[i].step % steps_per_hour != t % steps_per_hour) continue;
      ranked.emplace_back(clusters[i] == clusters[own] ? -1.0 - i : squared_distance(points[i], points[own]), i);
    }
    const auto last = ranked.begin() + std::min<std::ptrdiff_t>(selection.samples, std::ssize(ranked));
    std::ranges::partial_sort(ranked, last);
    for (auto entry = ranked.begin(); entry != last; ++entry) {
      samples[t].push_back(history.outcome(t, known[entry->second].past->error));
    }
  }
  return samples;
}

}  // namespace hpp::single_price
