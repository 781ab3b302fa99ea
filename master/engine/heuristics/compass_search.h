#pragma once

#include "engine/tree/plug_in.h"

namespace hpp {

// For problems where only the true recourse can tell a good plan. After each round of cuts that suggests plans, it
// tries the one nearest to the master's solution. At a leaf it runs a compass search over the continuous columns, with
// steps that start from the spread of those suggestions (Kolda, Lewis and Torczon, "Optimization by direct search").
class CompassSearch : public Heuristic {
 public:
  static constexpr std::string_view kName = "compass search";
  using Heuristic::Heuristic;

  void after_cuts(const Candidate& candidate) override {
    if (candidate.suggestions == nullptr) return;
    suggestions_ = *candidate.suggestions;
    const Point target = master_.first_stage();
    const Point* nearest = nullptr;
    double least = lp::kInfinity;
    for (const Point& point : suggestions_) {
      double distance = 0;
      for (size_t j = 0; j < target.size(); ++j) distance += std::abs(point[j] - target[j]);
      if (distance >= least || costs_.contains(point) || !is_plan(point)) continue;
      nearest = &point;
      least = distance;
    }
    if (nearest != nullptr) cost_of(*nearest);
  }

  Verdict examine(Candidate& candidate) override {
    if (!candidate.leaf) return Verdict::open;
    descend(master_.first_stage(), candidate.bound);
    // No cut will raise this leaf's bound, so once the trials are spent more nodes would change nothing.
    return is_spent() && incumbent_.exists() && !search_.scenarios_fit() ? Verdict::stalled : Verdict::open;
  }

 private:
  using Point = std::vector<double>;

  bool is_spent() const { return std::ssize(costs_) >= parameters_.compass.trials * parameters_.options.effort; }
  bool is_plan(const Point& point) const { return problem_.stages.first.violation(point) <= tolerance::kScaledRow; }

  double cost_of(const Point& point) {
    if (!is_plan(point)) return lp::kInfinity;
    if (!costs_.contains(point)) costs_.emplace(point, scenarios().value(point).cost);
    incumbent_.offer(costs_[point], point);
    return costs_[point];
  }

  // The suggestions' mean distance from the point, in each continuous column.
  Point first_steps(const Point& point) const {
    Point steps(point.size());
    for (size_t j = 0; j < point.size() && !suggestions_.empty(); ++j) {
      if (problem_.stages.first.columns[j].integer) continue;
      for (const Point& suggestion : suggestions_) steps[j] += std::abs(suggestion[j] - point[j]);
      steps[j] /= static_cast<double>(suggestions_.size());
    }
    return steps;
  }

  void descend(Point point, double bound) {
    const std::vector<lp::Column>& columns = problem_.stages.first.columns;
    const Point steps = first_steps(point);
    double cost = cost_of(point);
    const auto move = [&](int column, double step) {
      if (is_spent() || incumbent_.settles(bound)) return false;
      Point trial = point;
      trial[column] = std::clamp(trial[column] + step, columns[column].lower, columns[column].upper);
      if (!(cost_of(trial) < cost)) return false;
      cost = cost_of(trial);
      point = std::move(trial);
      return true;
    };
    for (int halvings = 0; halvings <= parameters_.compass.halvings;) {
      bool moved = false;
      for (int j = 0; j < point.size(); ++j) {
        const double step = std::ldexp(steps[j], -halvings);
        moved = move(j, step) || move(j, -step) || moved;
      }
      if (!moved) ++halvings;
    }
  }

  std::vector<Point> suggestions_;
  std::map<Point, double> costs_;  // of the plans tried
};

}  // namespace hpp
