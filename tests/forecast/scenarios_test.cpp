#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "forecast/activation_patterns.h"
#include "forecast/reduction.h"

namespace hpp {
namespace {

using Paths = std::vector<std::vector<double>>;

double distance_to_nearest(const Paths& paths, const std::vector<int>& kept) {
  double total = 0;
  for (const std::vector<double>& path : paths) {
    double nearest = INFINITY;
    for (const int other : kept)
      nearest = std::min(nearest, std::hypot(path[0] - paths[other][0], path[1] - paths[other][1]));
    total += nearest;
  }
  return total;
}

TEST(Reduction, EachChoiceIsTheBestThatPlainForwardSelectionFinds) {
  for (int seed = 0; seed < 10; ++seed) {
    Draws draws(seed, {}, "paths");
    Paths paths(40);
    for (std::vector<double>& path : paths) path = {draws.normal(), draws.normal()};
    std::vector<int> kept;
    for (const Representative& chosen : select_paths(paths, 8)) {
      double best = INFINITY;
      for (kept.push_back(0); kept.back() < 40; ++kept.back()) best = std::min(best, distance_to_nearest(paths, kept));
      kept.back() = chosen.path;
      EXPECT_NEAR(distance_to_nearest(paths, kept), best, 1e-4);
    }
    EXPECT_EQ(kept.size(), 8);
  }
}

TEST(Reduction, EqualPathsMergeAndKeepTheirProbability) {
  const std::vector<Representative> kept = select_paths({{5}, {1}, {1}, {1}}, 3);
  ASSERT_EQ(kept.size(), 2);
  EXPECT_EQ(kept[0].probability, 0.75);
  EXPECT_EQ(kept[1].path, 0);
  EXPECT_EQ(kept[1].probability, 0.25);
}

TEST(ActivationPatterns, RandomOnesActivateWholeHours) {
  for (const ActivationPattern& pattern : random_patterns({0, 15 * kMinute, 92}, 20, 8, Draws(1, {}, "patterns"))) {
    EXPECT_EQ(std::ranges::count(pattern, 0), 92 - 8 * 4);
    for (int step = 0; step < 92; ++step) EXPECT_EQ(pattern[step], pattern[step - step % 4]);
  }
  EXPECT_EQ(std::ranges::count(random_patterns({0, kHour, 23}, 1, 25, Draws(1, {}, "patterns"))[0], 0), 0);
}

TEST(Draws, DependOnSeedDayAndPurpose) {
  const double first = Draws(1, {5}, "a").normal();
  EXPECT_EQ(Draws(1, {5}, "a").normal(), first);
  EXPECT_NE(Draws(2, {5}, "a").normal(), first);
  EXPECT_NE(Draws(1, {6}, "a").normal(), first);
  EXPECT_NE(Draws(1, {5}, "b").normal(), first);
}

}  // namespace
}  // namespace hpp
