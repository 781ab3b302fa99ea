#include "engine/core/incumbent.h"

#include <algorithm>
#include <cmath>

#include "lp/milp.h"
#include "support/tolerances.h"

namespace hpp {

Incumbent::Incumbent(double gap, double gap_denominator, std::function<void()> on_improvement)
    : gap_(std::max(gap, tolerance::kRelativeGap)),
      gap_denominator_(gap_denominator),
      on_improvement_(std::move(on_improvement)) {}

void Incumbent::offer(double cost, std::span<const double> point, const std::optional<Changes>& worst_outcome) {
  if (!(cost < cost_)) return;
  cost_ = cost;
  point_.assign(point.begin(), point.end());
  worst_outcome_ = worst_outcome;
  if (on_improvement_) on_improvement_();
}

double Incumbent::allowance(double bound) const {
  return gap_ * std::max(std::isfinite(bound) ? std::abs(bound) : 0, gap_denominator_);
}

SolveSummary Incumbent::summary(double bound) const {
  SolveSummary summary;
  bound = lp::checked_bound(bound, cost_, gap_denominator_);
  if (bound == lp::kInfinity) summary.status = SolveStatus::infeasible;
  if (std::isfinite(bound)) summary.bound = bound;
  if (exists()) summary.objective = cost_;
  if (summary.bound && exists()) {
    summary.gap = (cost_ - bound) / std::max(std::abs(bound), gap_denominator_);
    if (settles(bound)) summary.status = SolveStatus::optimal;
  }
  return summary;
}

SolveSummary best_of(const SolveSummary& first, const SolveSummary& second, double gap, double gap_denominator) {
  const auto bound = [](const SolveSummary& summary) {
    return summary.status == SolveStatus::infeasible ? lp::kInfinity : summary.bound.value_or(-lp::kInfinity);
  };
  Incumbent incumbent(gap, gap_denominator);
  incumbent.offer(std::min(first.objective.value_or(lp::kInfinity), second.objective.value_or(lp::kInfinity)), {});
  SolveSummary best = incumbent.summary(std::max(bound(first), bound(second)));
  best.statistics = first.statistics;
  best.statistics += second.statistics;
  return best;
}

}  // namespace hpp
