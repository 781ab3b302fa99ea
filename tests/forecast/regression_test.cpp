#include "forecast/regression.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "support/draws.h"

namespace hpp {
namespace {

// On a coarse grid, so that there are ties.
std::vector<DataPoint> random_points(int seed) {
  Draws draws(seed, {}, "points");
  std::vector<DataPoint> points(2 + draws.below(25));
  for (DataPoint& point : points) point.x = draws.below(8) / 8.0, point.y = point.x + draws.below(6) / 8.0;
  return points;
}

double pinball_loss(const std::vector<DataPoint>& points, const FittedLine& line, double quantile) {
  double loss = 0;
  for (const auto& [x, y] : points) loss += (y - line(x)) * (y > line(x) ? quantile : quantile - 1);
  return loss;
}

FittedLine line_through(const DataPoint& a, const DataPoint& b) {
  const double slope = a.x == b.x ? 0 : (b.y - a.y) / (b.x - a.x);
  return {a.y - slope * a.x, slope};
}

TEST(Regression, QuantileRegressionEqualsTheBestLineThroughTwoPoints) {
  for (int seed = 0; seed < 100; ++seed) {
    const std::vector<DataPoint> points = random_points(seed);
    const double quantile = seed % 2 == 0 ? 0.01 : 0.3;
    double best = INFINITY;
    for (const DataPoint& a : points) {
      for (const DataPoint& b : points) best = std::min(best, pinball_loss(points, line_through(a, b), quantile));
    }
    EXPECT_NEAR(pinball_loss(points, quantile_regression(points, quantile), quantile), best, 1e-8) << seed;
  }
}

TEST(Regression, LowerHullEqualsTheLowestChord) {
  for (int seed = 0; seed < 100; ++seed) {
    const std::vector<DataPoint> points = random_points(seed);
    const LowerHull hull(points);
    const double x = (points[0].x + points[1].x) / 2;
    double lowest = INFINITY;
    for (const DataPoint& a : points) {
      for (const DataPoint& b : points)
        lowest = a.x <= x && x <= b.x ? std::min(lowest, line_through(a, b)(x)) : lowest;
    }
    EXPECT_NEAR(hull(x), lowest, 1e-12) << seed;
    EXPECT_EQ(hull(2), hull(1));
  }
}

}  // namespace
}  // namespace hpp
