#pragma once

#include "forecast/trees.h"

namespace hpp {

// Meinshausen, "Quantile regression forests": a row's distribution is that of the targets which share its leaves.
class QuantileForest {
 public:
  QuantileForest(const FeatureRows& rows, const std::vector<double>& targets, const TreeOptions& options);

  // Returns the quantiles by row, then level. The levels must ascend.
  std::vector<std::vector<double>> quantiles(const FeatureRows& rows, const std::vector<double>& levels) const;

 private:
  Trees trees_;
  std::vector<double> sorted_targets_;
  std::vector<std::vector<std::vector<int>>> ranks_;  // of the targets, by tree and leaf
};

}  // namespace hpp
