#include "engine/incumbent.h"

#include <algorithm>
#include <cmath>

#include "lp/milp.h"
#include "support/tolerances.h"

namespace hpp {

Incumbent::Incumbent(double gap, double gap_denominator)
    : gap_(std::max(gap, tolerance::kRelativeGap)), gap_denominator_(gap_denominator) {}

bool Incumbent::offer(double cost, std::span<const double> point) {
  if (!(cost < cost_)) return false;
  cost_ = cost;
  point_.assign(point.begin(), point.end());
  return true;
}

double Incumbent::allowance(double bound) const {
  return gap_ * std::max(std::isfinite(bound) ? std::abs(bound) : 0, gap_denominator_);
}

Solution Incumbent::solution(double bound) const {
  Solution solution{.point = point_};
  SolveSummary& summary = solution.summary;
  bound = lp::checked_bound(bound, cost_, gap_denominator_);
  if (bound == lp::kInfinity) summary.status = SolveStatus::infeasible;
  if (std::isfinite(bound)) summary.bound = bound;
  if (exists()) summary.objective = cost_;
  if (summary.bound && exists()) {
    summary.gap = (cost_ - bound) / std::max(std::abs(bound), gap_denominator_);
    if (settles(bound)) summary.status = SolveStatus::optimal;
  }
  return solution;
}

}  // namespace hpp
