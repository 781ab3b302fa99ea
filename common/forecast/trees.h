#pragma once

#include <cstdint>
#include <memory>
#include <vector>

namespace hpp {

// By sample, then feature. NaN is a missing value.
using FeatureRows = std::vector<std::vector<double>>;

struct TreeOptions {
  int trees = 50;
  int depth = 6;
  int least_leaf_rows = 1;
  double row_share = 1;      // of the samples, drawn for each tree without replacement
  double feature_share = 1;  // of the features, drawn for each split
  int bins = 64;             // the most thresholds that are tried for a feature
  std::uint64_t seed = 0;
};

// Regression trees from XGBoost, in single precision. They are grown on the calling thread alone, so that equal input
// gives equal trees and the process can still fork.
class Trees {
 public:
  // Gradient boosting: each tree fits the residuals of the earlier ones, shrunk by `learning_rate`.
  static Trees boosted(const FeatureRows& rows, const std::vector<double>& targets, const TreeOptions& options,
                       double learning_rate);
  // A random forest: each tree fits the targets, and the prediction is their mean.
  static Trees forest(const FeatureRows& rows, const std::vector<double>& targets, const TreeOptions& options);

  std::vector<double> predict(const FeatureRows& rows) const;
  // By row, then tree: the number of the leaf that the row falls in. Numbers are below 2^(depth + 1).
  std::vector<std::vector<int>> leaves(const FeatureRows& rows) const;

 private:
  Trees(const FeatureRows& rows, const std::vector<double>& targets, const TreeOptions& options, double learning_rate,
        int rounds);
  std::vector<float> output(const FeatureRows& rows, int kind) const;

  std::shared_ptr<void> booster_;
};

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
