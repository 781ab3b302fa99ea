#include "forecast/quantile_forest.h"

#include <algorithm>
#include <numeric>

namespace hpp {

QuantileForest::QuantileForest(const FeatureRows& rows, const std::vector<double>& targets, const TreeOptions& options)
    : trees_(Trees::forest(rows, targets, options)),
      ranks_(options.trees, std::vector<std::vector<int>>(size_t{2} << options.depth)) {
  std::vector<int> order(targets.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](int row) { return targets[row]; });
  const std::vector<std::vector<int>> leaves = trees_.leaves(rows);
  for (int rank = 0; rank < order.size(); ++rank) {
    sorted_targets_.push_back(targets[order[rank]]);
    for (int tree = 0; tree < options.trees; ++tree) ranks_[tree][leaves[order[rank]][tree]].push_back(rank);
  }
}

std::vector<std::vector<double>> QuantileForest::quantiles(const FeatureRows& rows,
                                                           const std::vector<double>& levels) const {
  std::vector<std::vector<double>> result;
  std::vector<double> weights(sorted_targets_.size());
  for (const std::vector<int>& leaves : trees_.leaves(rows)) {
    std::ranges::fill(weights, 0);
    for (size_t tree = 0; tree < leaves.size(); ++tree) {
      const std::vector<int>& ranks = ranks_[tree][leaves[tree]];
      const double weight = 1 / static_cast<double>(std::max<size_t>(ranks.size(), 1));
      for (const int rank : ranks) weights[rank] += weight;
    }
    std::partial_sum(weights.begin(), weights.end(), weights.begin());
    std::vector<double>& values = result.emplace_back();
    for (const double level : levels) {
      const auto reached = std::lower_bound(weights.begin(), weights.end() - 1, level * weights.back());
      values.push_back(sorted_targets_[reached - weights.begin()]);
    }
  }
  return result;
}

}  // namespace hpp
