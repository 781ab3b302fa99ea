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

// k-medoids under the squared Euclidean distance, from a k-means++ start. Fewer than `count` if no more points differ.
Clusters cluster_around_medoids(const std::vector<FeaturePoint>& points, int count, Draws draws);

}  // namespace hpp
