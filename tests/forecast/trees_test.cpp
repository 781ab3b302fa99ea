#include "forecast/trees.h"

#include <gtest/gtest.h>

#include <cmath>
#include <filesystem>

#include "support/error.h"

namespace hpp {
namespace {

// The target is 10 where the first feature is at least 20, and otherwise -5. The second feature says nothing.
struct StepSamples {
  StepSamples() {
    for (int i = 0; i < 400; ++i) {
      rows.push_back({1.0 * (i % 40), std::sin(i)});
      targets.push_back(i % 40 >= 20 ? 10 : -5);
    }
  }
  FeatureRows rows;
  std::vector<double> targets;
};

TEST(Trees, BoostingLearnsAStep) {
  const StepSamples samples;
  const auto values = Trees::boosted(samples.rows, samples.targets, {.depth = 2}, 0.3).predict({{3, 0}, {30, NAN}});
  EXPECT_NEAR(values[0], -5, 0.01);
  EXPECT_NEAR(values[1], 10, 0.01);
}

TEST(Trees, AForestPutsLikeRowsInOneLeafOfEachTree) {
  const StepSamples samples;
  const Trees forest = Trees::forest(samples.rows, samples.targets, {.trees = 7, .depth = 1, .row_share = 0.6});
  const auto leaves = forest.leaves({{3, 0}, {5, 1}, {30, 0}});
  ASSERT_EQ(leaves[0].size(), 7);
  EXPECT_EQ(leaves[0], leaves[1]);
  for (int tree = 0; tree < 7; ++tree) EXPECT_NE(leaves[0][tree], leaves[2][tree]);
  EXPECT_NEAR(forest.predict({{30, 0}})[0], 10, 1e-4);
}

TEST(Trees, DependOnTheSeedAlone) {
  const StepSamples samples;
  const auto grown = [&](std::uint64_t seed) {
    const TreeOptions options{.trees = 5, .depth = 3, .row_share = 0.5, .feature_share = 0.5, .seed = seed};
    return Trees::forest(samples.rows, samples.targets, options).predict(samples.rows);
  };
  const auto first = grown(1);
  EXPECT_NE(first, grown(2));
  EXPECT_EQ(first, grown(1));
}

TEST(Trees, StartNoThread) {
  const auto threads = [] { return std::distance(std::filesystem::directory_iterator("/proc/self/task"), {}); };
  const auto before = threads();
  const StepSamples samples;
  Trees::boosted(samples.rows, samples.targets, {.trees = 3}, 0.3).leaves(samples.rows);
  EXPECT_EQ(threads(), before);
}

TEST(Trees, RefuseRowsThatDoNotFit) {
  EXPECT_THROW(Trees::forest({}, {}, {}), Error);
  EXPECT_THROW(Trees::forest({{1, 2}, {1}}, {0, 0}, {}), Error);
}

}  // namespace
}  // namespace hpp
