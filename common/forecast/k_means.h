#pragma once

#include <vector>

#include "support/draws.h"

namespace hpp {

struct MeanCluster {
  std::vector<double> centre;
  std::vector<int> members;  // rising; never empty
};

// Lloyd's rounds from the start of Arthur and Vassilvitskii, "k-means++: the advantages of careful seeding". There are
// fewer than `count` clusters if there are fewer distinct points. It needs at least one.
std::vector<MeanCluster> k_means(const std::vector<std::vector<double>>& points, int count, Draws& draws);

}  // namespace hpp
