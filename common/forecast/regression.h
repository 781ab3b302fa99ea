#pragma once

#include <vector>

// Fits to points in the plane. Each needs at least one point.
namespace hpp {

struct DataPoint {
  double x = 0;
  double y = 0;
};

struct FittedLine {
  double intercept = 0;
  double slope = 0;

  double operator()(double x) const { return intercept + slope * x; }
};

// Flat where x does not vary.
FittedLine least_squares(const std::vector<DataPoint>& points);

// How much of a series' value is left one step later, from 0 to `most`: the slope of each known value on the one
// before. With `through_origin` the series fades towards 0, and otherwise towards its mean.
double persistence_of(const std::vector<double>& series, double most, bool through_origin);
// The line of least pinball loss, which leaves the share `quantile` of the points below it.
FittedLine quantile_regression(const std::vector<DataPoint>& points, double quantile);

// The lower side of the points' convex hull, continued flat beyond its ends.
class LowerHull {
 public:
  explicit LowerHull(std::vector<DataPoint> points);
  double operator()(double x) const;

 private:
  std::vector<DataPoint> corners_;
};

}  // namespace hpp
