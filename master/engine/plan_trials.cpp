#include "engine/plan_trials.h"

#include <algorithm>
#include <cmath>

#include "support/tolerances.h"

namespace hpp {
namespace {

double mean_distance(std::span<const PlanTrials::Point> points, int column, double value) {
  double sum = 0;
  for (const PlanTrials::Point& point : points) sum += std::abs(point[column] - value);
  return points.empty() ? 0 : sum / static_cast<double>(points.size());
}

}  // namespace

bool PlanTrials::is_plan(const Point& point) const {
  return scenarios_.stages().first.violation(point) <= tolerance::kScaledRow;
}

double PlanTrials::cost_of(const Point& point) {
  if (!is_plan(point)) return lp::kInfinity;
  if (const auto known = costs_.find(point); known != costs_.end()) return known->second;
  const double cost = scenarios_.value(point).cost.value_or(lp::kInfinity);
  incumbent_.offer(cost, point);
  return costs_[point] = cost;
}

void PlanTrials::try_nearest(std::span<const Point> candidates, const Point& target) {
  const Point* nearest = nullptr;
  double least = lp::kInfinity;
  for (const Point& candidate : candidates) {
    double distance = 0;
    for (size_t j = 0; j < target.size(); ++j) distance += std::abs(candidate[j] - target[j]);
    if (distance >= least || costs_.contains(candidate) || !is_plan(candidate)) continue;
    nearest = &candidate;
    least = distance;
  }
  if (nearest != nullptr) cost_of(*nearest);
}

void PlanTrials::descend(Point point, std::span<const Point> candidates, double bound, double most) {
  constexpr int kHalvings = 4;
  const std::vector<lp::Column>& columns = scenarios_.stages().first.columns;
  std::vector<double> steps;
  steps.reserve(point.size());
  for (int j = 0; j < point.size(); ++j)
    steps.push_back(columns[j].integer ? 0 : mean_distance(candidates, j, point[j]));
  double cost = cost_of(point);
  const auto move = [&](int column, double step) {
    if (count() >= most || incumbent_.settles(bound)) return false;
    Point trial = point;
    trial[column] = std::clamp(trial[column] + step, columns[column].lower, columns[column].upper);
    if (!(cost_of(trial) < cost)) return false;
    cost = cost_of(trial);
    point = std::move(trial);
    return true;
  };
  for (int halvings = 0; halvings <= kHalvings;) {
    bool moved = false;
    for (int j = 0; j < point.size(); ++j) {
      const double step = std::ldexp(steps[j], -halvings);
      moved = move(j, step) || move(j, -step) || moved;
    }
    if (!moved) ++halvings;
  }
}

}  // namespace hpp
