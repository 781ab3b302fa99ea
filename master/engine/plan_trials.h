#pragma once

#include <map>

#include "engine/incumbent.h"
#include "engine/scenario_pool.h"

namespace hpp {

// Values plans where only the true recourse can tell a good one, and offers them. It proves nothing.
class PlanTrials {
 public:
  using Point = std::vector<double>;

  PlanTrials(ScenarioPool& scenarios, Incumbent& incumbent) : scenarios_(scenarios), incumbent_(incumbent) {}

  int count() const { return static_cast<int>(costs_.size()); }
  // Tries the candidate that is nearest to `target`, among those that are plans and not yet tried.
  void try_nearest(std::span<const Point> candidates, const Point& target);
  // Compass search over the continuous columns, with steps that start from the spread of `candidates`. It ends when
  // the incumbent settles `bound` or count() reaches `most`.
  void descend(Point point, std::span<const Point> candidates, double bound, double most);

 private:
  bool is_plan(const Point& point) const;
  double cost_of(const Point& point);

  ScenarioPool& scenarios_;
  Incumbent& incumbent_;
  std::map<Point, double> costs_;
};

}  // namespace hpp
