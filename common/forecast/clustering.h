#pragma once

#include <vector>

#include "support/draws.h"

namespace hpp {

using FeaturePoint = std::vector<double>;

double squared_distance(const FeaturePoint& a, const FeaturePoint& b);

// Gives every coordinate a mean of 0 and, unless it is constant, a variance of 1.
void standardise(std::vector<FeaturePoint>& points);

struct Clusters {
  std::vector<int> medoids;   // by cluster: the point that stands for it
  std::vector<int> of_point;  // the cluster with the nearest medoid
};

// k-medoids under the squared Euclidean distance, seeded by k-means++. It too may return fewer than `count` clusters.
Clusters cluster_around_medoids(const std::vector<FeaturePoint>& points, int count, Draws draws);

struct MeanCluster {
  std::vector<double> centre;
  std::vector<int> members;  // ascending; never empty
};

// Lloyd's algorithm, seeded as in Arthur and Vassilvitskii, "k-means++: the advantages of careful seeding". There are
// fewer than `count` clusters if there are fewer distinct points. `points` must not be empty.
std::vector<MeanCluster> k_means(const std::vector<FeaturePoint>& points, int count, Draws& draws);

}  // namespace hpp
