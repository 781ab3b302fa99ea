#include "forecast/reduction.h"

#include <Eigen/Core>
#include <limits>
#include <queue>

namespace hpp {
namespace {

// No matrix product: its blocking, and so its rounding, follows the processor's cache sizes.
Eigen::ArrayXXf distances_between(const std::vector<std::vector<double>>& paths) {
  const int count = static_cast<int>(paths.size());
  const int length = static_cast<int>(paths.front().size());
  Eigen::ArrayXXf values(count, length);
  for (int path = 0; path < count; ++path) {
    for (int step = 0; step < length; ++step) values(path, step) = static_cast<float>(paths[path][step]);
  }
  Eigen::ArrayXXf distances(count, count);
  for (int path = 0; path < count; ++path) {
    auto later = distances.col(path).tail(count - path);
    later.setZero();
    for (int step = 0; step < length; ++step) {
      later += (values.col(step).tail(count - path) - values(path, step)).square();
    }
    // Eigen's own square root is an approximation that differs between processors.
    for (int other = path; other < count; ++other) {
      distances(path, other) = distances(other, path) = std::sqrt(distances(other, path));
    }
  }
  return distances;
}

std::vector<int> choose_greedily(const Eigen::ArrayXXf& distances, int count) {
  const int paths = static_cast<int>(distances.cols());
  int first = 0;
  distances.colwise().sum().minCoeff(&first);
  std::vector<int> chosen{first};
  Eigen::ArrayXf nearest = distances.col(first);

  // Lazy evaluation: a path's gain only falls as others are chosen, so an old gain is a bound and few are recomputed.
  std::priority_queue<std::pair<float, int>> savings;
  for (int path = 0; path < paths; ++path) savings.emplace(std::numeric_limits<float>::infinity(), path);
  while (static_cast<int>(chosen.size()) < count && !savings.empty()) {
    const int path = savings.top().second;
    savings.pop();
    const float saving = (nearest - distances.col(path)).max(0.0F).sum();
    if (saving <= 0) continue;
    if (!savings.empty() && saving < savings.top().first) {
      savings.emplace(saving, path);
      continue;
    }
    chosen.push_back(path);
    nearest = nearest.min(distances.col(path));
  }
  return chosen;
}

}  // namespace

std::vector<Representative> select_paths(const std::vector<std::vector<double>>& paths, int count) {
  const Eigen::ArrayXXf distances = distances_between(paths);
  std::vector<Representative> kept;
  for (const int path : choose_greedily(distances, count)) kept.push_back({path, 0});
  for (int path = 0; path < static_cast<int>(paths.size()); ++path) {
    const auto distance = [&](const Representative& one) { return distances(path, one.path); };
    std::ranges::min_element(kept, {}, distance)->probability += 1;
  }
  for (Representative& one : kept) one.probability /= static_cast<double>(paths.size());
  return kept;
}

}  // namespace hpp
