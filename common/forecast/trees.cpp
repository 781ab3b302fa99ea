#include "forecast/trees.h"

#include <fmt/format.h>
#include <xgboost/c_api.h>

#include <algorithm>
#include <limits>
#include <numeric>

#include "support/error.h"

// From the OpenMP runtime that XGBoost loads; omp.h comes with the compiler, and not with every one.
extern "C" int omp_get_max_threads();
extern "C" void omp_set_num_threads(int threads);

namespace hpp {
namespace {

constexpr int kTreeValues = 0;
constexpr int kTreeLeaves = 2;

void check_xgboost(int status) {
  if (status != 0) throw SolverError(fmt::format("XGBoost failed: {}", XGBGetLastError()));
}

// Parts of XGBoost ignore `nthread`, and a child forked after OpenMP has started its pool hangs.
class OneThread {
 public:
  OneThread() { omp_set_num_threads(1); }
  OneThread(const OneThread&) = delete;
  OneThread& operator=(const OneThread&) = delete;
  ~OneThread() { omp_set_num_threads(before_); }

 private:
  int before_ = omp_get_max_threads();
};

std::shared_ptr<void> xgboost_matrix(const FeatureRows& rows) {
  const std::size_t features = rows.front().size();
  std::vector<float> values;
  values.reserve(rows.size() * features);
  for (const auto& row : rows) {
    if (row.size() != features) throw Error("the rows of a regression tree differ in length");
    for (const double value : row) values.push_back(static_cast<float>(value));
  }
  DMatrixHandle matrix = nullptr;
  check_xgboost(XGDMatrixCreateFromMat_omp(values.data(), rows.size(), features,
                                           std::numeric_limits<float>::quiet_NaN(), &matrix, 1));
  return {matrix, XGDMatrixFree};
}

}  // namespace

Trees Trees::boosted(const FeatureRows& rows, const std::vector<double>& targets, const TreeOptions& options,
                     double learning_rate) {
  return {rows, targets, options, learning_rate, options.trees};
}

Trees Trees::forest(const FeatureRows& rows, const std::vector<double>& targets, const TreeOptions& options) {
  return {rows, targets, options, 1, 1};
}

Trees::Trees(const FeatureRows& rows, const std::vector<double>& targets, const TreeOptions& options,
             double learning_rate, int rounds) {
  if (rows.empty() || rows.size() != targets.size()) throw Error("regression trees need one target for each row");
  const OneThread one_thread;
  check_xgboost(XGBSetGlobalConfig(R"({"verbosity": 0})"));
  const std::shared_ptr<void> matrix = xgboost_matrix(rows);
  const std::vector<float> labels(targets.begin(), targets.end());
  check_xgboost(XGDMatrixSetFloatInfo(matrix.get(), "label", labels.data(), labels.size()));

  DMatrixHandle training = matrix.get();
  BoosterHandle booster = nullptr;
  check_xgboost(XGBoosterCreate(&training, 1, &booster));
  booster_ = {booster, XGBoosterFree};
  const auto set = [&](const char* name, const auto& value) {
    check_xgboost(XGBoosterSetParam(booster, name, fmt::to_string(value).c_str()));
  };
  set("nthread", 1);
  set("objective", "reg:squarederror");
  set("tree_method", "hist");
  set("max_bin", options.bins);
  set("max_depth", options.depth);
  set("min_child_weight", options.least_leaf_rows);
  set("subsample", options.row_share);
  set("colsample_bynode", options.feature_share);
  set("seed", options.seed % std::numeric_limits<std::int32_t>::max());
  set("eta", learning_rate);
  set("num_parallel_tree", options.trees / rounds);
  set("lambda", rounds > 1 ? 1 : 0);  // a forest's leaves are plain means
  set("base_score",
      static_cast<float>(std::accumulate(targets.begin(), targets.end(), 0.0) / static_cast<double>(targets.size())));
  for (int round = 0; round < rounds; ++round) check_xgboost(XGBoosterUpdateOneIter(booster, round, training));
}

std::vector<float> Trees::output(const FeatureRows& rows, int kind) const {
  if (rows.empty()) return {};
  const OneThread one_thread;
  const std::shared_ptr<void> matrix = xgboost_matrix(rows);
  bst_ulong count = 0;
  const float* values = nullptr;
  check_xgboost(XGBoosterPredict(booster_.get(), matrix.get(), kind, 0, 0, &count, &values));
  return {values, values + count};
}

std::vector<double> Trees::predict(const FeatureRows& rows) const {
  const std::vector<float> values = output(rows, kTreeValues);
  return {values.begin(), values.end()};
}

std::vector<std::vector<int>> Trees::leaves(const FeatureRows& rows) const {
  const std::vector<float> values = output(rows, kTreeLeaves);
  std::vector<std::vector<int>> by_row(rows.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    by_row[i / (values.size() / rows.size())].push_back(static_cast<int>(values[i]));
  }
  return by_row;
}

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
