#include "forecast/k_means.h"

#include <algorithm>
#include <limits>
#include <numeric>

namespace hpp {
namespace {

constexpr int kMostLloydRounds = 100;

double squared_separation(const std::vector<double>& a, const std::vector<double>& b) {
  double sum = 0;
  for (size_t k = 0; k < a.size(); ++k) sum += (a[k] - b[k]) * (a[k] - b[k]);
  return sum;
}

// Each further centre is drawn in proportion to its squared distance from the nearest so far.
std::vector<MeanCluster> first_centres(const std::vector<std::vector<double>>& points, int count, Draws& draws) {
  std::vector<MeanCluster> clusters{{points[draws.below(static_cast<int>(points.size()))]}};
  std::vector<double> nearest(points.size(), std::numeric_limits<double>::infinity());
  std::vector<double> running(points.size());
  while (clusters.size() < count) {
    for (size_t i = 0; i < points.size(); ++i) {
      nearest[i] = std::min(nearest[i], squared_separation(points[i], clusters.back().centre));
    }
    std::partial_sum(nearest.begin(), nearest.end(), running.begin());
    const auto drawn = std::ranges::upper_bound(running, draws.uniform() * running.back());
    if (drawn == running.end()) break;
    clusters.push_back({points[drawn - running.begin()]});
  }
  return clusters;
}

}  // namespace

std::vector<MeanCluster> k_means(const std::vector<std::vector<double>>& points, int count, Draws& draws) {
  std::vector<MeanCluster> clusters = first_centres(points, count, draws);
  for (int round = 0; round < kMostLloydRounds; ++round) {
    std::vector<MeanCluster> next(clusters.size(), {std::vector<double>(points.front().size())});
    for (int i = 0; i < points.size(); ++i) {
      const auto separation = [&](const MeanCluster& cluster) { return squared_separation(points[i], cluster.centre); };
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
