#include "forecast/clustering.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

namespace hpp {
namespace {

constexpr int kMostLloydRounds = 100;
constexpr int kMostMedoidRounds = 200;
constexpr double kFarAway = std::numeric_limits<double>::infinity();

// Draws each starting point with a probability proportional to its squared distance from the nearest earlier one.
std::vector<int> k_means_plus_plus(const std::vector<FeaturePoint>& points, int count, Draws& draws) {
  std::vector<int> medoids{draws.below(static_cast<int>(points.size()))};
  std::vector<double> distances(points.size(), kFarAway);
  std::vector<double> sums(points.size());
  while (std::ssize(medoids) < count) {
    for (size_t i = 0; i < points.size(); ++i) {
      distances[i] = std::min(distances[i], squared_distance(points[i], points[medoids.back()]));
    }
    std::partial_sum(distances.begin(), distances.end(), sums.begin());
    const auto drawn = std::ranges::upper_bound(sums, draws.uniform() * sums.back());
    if (drawn == sums.end()) break;
    medoids.push_back(static_cast<int>(drawn - sums.begin()));
  }
  return medoids;
}

std::vector<int> nearest_medoids(const std::vector<FeaturePoint>& points, const std::vector<int>& medoids) {
  std::vector<int> nearest(points.size());
  for (size_t i = 0; i < points.size(); ++i) {
    const auto distance = [&](int medoid) { return squared_distance(points[i], points[medoid]); };
    nearest[i] = static_cast<int>(std::ranges::min_element(medoids, {}, distance) - medoids.begin());
  }
  return nearest;
}

// Under squared distances, the member nearest to all the others is the one nearest to their mean.
std::vector<int> central_members(const std::vector<FeaturePoint>& points, const Clusters& clusters) {
  std::vector<FeaturePoint> means(clusters.medoids.size(), FeaturePoint(points.front().size()));
  std::vector<int> sizes(means.size());
  for (const int cluster : clusters.of_point) ++sizes[cluster];
  for (size_t i = 0; i < points.size(); ++i) {
    const int cluster = clusters.of_point[i];
    for (size_t j = 0; j < points[i].size(); ++j) means[cluster][j] += points[i][j] / sizes[cluster];
  }
  std::vector<int> medoids = clusters.medoids;
  for (int i = 0; i < std::ssize(points); ++i) {
    const FeaturePoint& mean = means[clusters.of_point[i]];
    int& medoid = medoids[clusters.of_point[i]];
    if (squared_distance(points[i], mean) < squared_distance(points[medoid], mean)) medoid = i;
  }
  return medoids;
}

}  // namespace

double squared_distance(const FeaturePoint& a, const FeaturePoint& b) {
  double sum = 0;
  for (size_t j = 0; j < a.size(); ++j) sum += (a[j] - b[j]) * (a[j] - b[j]);
  return sum;
}

void standardise(std::vector<FeaturePoint>& points) {
  const auto count = static_cast<double>(points.size());
  for (size_t j = 0; !points.empty() && j < points.front().size(); ++j) {
    double mean = 0;
    for (const FeaturePoint& point : points) mean += point[j] / count;
    double variance = 0;
    for (const FeaturePoint& point : points) variance += (point[j] - mean) * (point[j] - mean) / count;
    const bool constant = variance <= 1e-18 * mean * mean;
    for (FeaturePoint& point : points) point[j] = constant ? 0 : (point[j] - mean) / std::sqrt(variance);
  }
}

Clusters cluster_around_medoids(const std::vector<FeaturePoint>& points, int count, Draws draws) {
  Clusters clusters{k_means_plus_plus(points, count, draws)};
  for (int round = 0;; ++round) {
    clusters.of_point = nearest_medoids(points, clusters.medoids);
    std::vector<int> medoids = central_members(points, clusters);
    if (medoids == clusters.medoids || round == kMostMedoidRounds) return clusters;
    clusters.medoids = std::move(medoids);
  }
}

std::vector<MeanCluster> k_means(const std::vector<FeaturePoint>& points, int count, Draws& draws) {
  std::vector<MeanCluster> clusters;
  for (const int seed : k_means_plus_plus(points, count, draws)) clusters.push_back({points[seed]});
  for (int round = 0; round < kMostLloydRounds; ++round) {
    std::vector<MeanCluster> next(clusters.size(), {std::vector<double>(points.front().size())});
    for (int i = 0; i < points.size(); ++i) {
      const auto separation = [&](const MeanCluster& cluster) { return squared_distance(points[i], cluster.centre); };
      MeanCluster& home = next[std::ranges::min_element(clusters, {}, separation) - clusters.begin()];
      home.members.push_back(i);
      std::ranges::transform(home.centre, points[i], home.centre.begin(), std::plus());
    }
    std::erase_if(next, [](const MeanCluster& cluster) { return cluster.members.empty(); });
    for (MeanCluster& cluster : next) {
      for (double& sum : cluster.centre) sum /= static_cast<double>(cluster.members.size());
    }
    const bool settled = std::ranges::equal(clusters, next, {}, &MeanCluster::members, &MeanCluster::members);
    clusters = std::move(next);
    if (settled) break;
  }
  return clusters;
}

}  // namespace hpp
