#pragma once

#include <vector>

namespace hpp {

struct Representative {
  int path = 0;
  double probability = 0;
};

// Fast forward selection (Heitsch and Römisch) among equally likely paths of one length, by Euclidean distance. Each
// path that is left out gives its probability to the nearest that is kept. Returns them in the order chosen, and fewer
// than `count` if no more differ.
std::vector<Representative> select_paths(const std::vector<std::vector<double>>& paths, int count);

}  // namespace hpp
