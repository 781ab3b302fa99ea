#include "forecast/regression.h"

#include <algorithm>
#include <cmath>

namespace hpp {
namespace {

constexpr double kNoVariance = 1e-12;

struct Moments {
  DataPoint mean;
  double xx = 0;
  double xy = 0;
};

Moments moments_of(const std::vector<DataPoint>& points) {
  const auto count = static_cast<double>(points.size());
  DataPoint sum;
  for (const DataPoint& point : points) sum = {sum.x + point.x, sum.y + point.y};
  Moments moments{{sum.x / count, sum.y / count}};
  for (const DataPoint& point : points) {
    const double x = point.x - moments.mean.x;
    const double y = point.y - moments.mean.y;
    moments.xx += x * x;
    moments.xy += x * y;
  }
  return {moments.mean, moments.xx / count, moments.xy / count};
}

// The best line of one slope. Its loss is convex and piecewise linear in that slope.
struct Trial {
  FittedLine line;
  double loss = 0;
  double derivative = 0;
};

Trial try_slope(std::vector<DataPoint>& points, double quantile, double slope) {
  const auto residual = [slope](const DataPoint& point) { return point.y - slope * point.x; };
  const size_t below = std::min(points.size() - 1, static_cast<size_t>(quantile * static_cast<double>(points.size())));
  std::ranges::nth_element(points, points.begin() + static_cast<std::ptrdiff_t>(below), {}, residual);
  const DataPoint pivot = points[below];
  Trial trial{{residual(pivot), slope}};
  for (size_t i = 0; i < points.size(); ++i) {
    const double weight = i < below ? quantile - 1 : quantile;
    trial.loss += weight * (residual(points[i]) - trial.line.intercept);
    trial.derivative -= weight * (points[i].x - pivot.x);
  }
  return trial;
}

}  // namespace

FittedLine least_squares(const std::vector<DataPoint>& points) {
  const Moments moments = moments_of(points);
  const double slope = moments.xx > kNoVariance ? moments.xy / moments.xx : 0;
  return {moments.mean.y - slope * moments.mean.x, slope};
}

// Brackets the best slope, then tries where the tangents at the two ends meet, until they promise no more.
double persistence_of(const std::vector<double>& series, double most, bool through_origin) {
  std::vector<DataPoint> pairs;
  double products = 0;
  double squares = 0;
  for (size_t t = 1; t < series.size(); ++t) {
    if (std::isnan(series[t - 1] + series[t])) continue;
    pairs.push_back({series[t - 1], series[t]});
    products += series[t - 1] * series[t];
    squares += series[t - 1] * series[t - 1];
  }
  if (squares == 0) return 0;
  return std::clamp(through_origin ? products / squares : least_squares(pairs).slope, 0.0, most);
}

FittedLine quantile_regression(const std::vector<DataPoint>& points, double quantile) {
  constexpr int kMostTrials = 60;
  std::vector<DataPoint> order = points;
  Trial low = try_slope(order, quantile, 0);
  Trial high = low;
  for (int i = 0; i < kMostTrials && low.derivative > 0; ++i) low = try_slope(order, quantile, -std::ldexp(1, i));
  for (int i = 0; i < kMostTrials && high.derivative < 0; ++i) high = try_slope(order, quantile, std::ldexp(1, i));
  for (int i = 0; i < kMostTrials && low.derivative < 0 && high.derivative > 0; ++i) {
    const double width = high.line.slope - low.line.slope;
    const double advance = (high.loss - low.loss - high.derivative * width) / (low.derivative - high.derivative);
    const double promised = low.loss + low.derivative * advance;
    if (std::min(low.loss, high.loss) - promised <= 1e-9 * promised + 1e-12) break;
    const Trial middle = try_slope(order, quantile, low.line.slope + advance);
    auto& replaced = middle.derivative < 0 ? low : high;
    replaced = middle;
  }
  return low.loss <= high.loss ? low.line : high.line;
}

// Andrew's monotone chain.
LowerHull::LowerHull(std::vector<DataPoint> points) {
  std::ranges::sort(points,
                    [](const DataPoint& a, const DataPoint& b) { return a.x < b.x || (a.x == b.x && a.y < b.y); });
  for (const DataPoint& point : points) {
    if (!corners_.empty() && corners_.back().x == point.x) continue;
    while (corners_.size() >= 2) {
      const DataPoint& first = corners_[corners_.size() - 2];
      const DataPoint& middle = corners_.back();
      if ((middle.x - first.x) * (point.y - first.y) > (middle.y - first.y) * (point.x - first.x)) break;
      corners_.pop_back();
    }
    corners_.push_back(point);
  }
}

double LowerHull::operator()(double x) const {
  const auto right = std::ranges::upper_bound(corners_, x, {}, &DataPoint::x);
  if (right == corners_.begin()) return right->y;
  const DataPoint& left = *(right - 1);
  if (right == corners_.end()) return left.y;
  return left.y + (right->y - left.y) * (x - left.x) / (right->x - left.x);
}

}  // namespace hpp
