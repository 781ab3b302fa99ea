#pragma once

#include <span>
#include <vector>

#include "engine/core/options.h"
#include "problem/two_stage.h"

namespace hpp {

struct Solution {
  SolveSummary summary;                  // of the cost
  std::vector<double> point;             // the first stage; empty without a plan
  std::optional<Changes> worst_outcome;  // of that plan, in an uncertainty set
};

// The best plan known, and how close a bound must come to it.
class Incumbent {
 public:
  Incumbent(double gap, double gap_denominator, std::function<void()> on_improvement = {});

  // `cost` must be the point's true cost.
  void offer(double cost, std::span<const double> point, const std::optional<Changes>& worst_outcome = {});
  void offer(const Incumbent& other) { offer(other.cost_, other.point_, other.worst_outcome_); }
  void clear() { *this = Incumbent(gap_, gap_denominator_, on_improvement_); }

  bool exists() const { return cost_ < lp::kInfinity; }
  double cost() const { return cost_; }
  const std::vector<double>& point() const { return point_; }

  // The allowed gap: by how much a cost may exceed this bound.
  double allowance(double bound) const;
  bool settles(double bound) const { return cost_ - bound <= allowance(bound); }

  // `bound` is proved for all plans; it is infinite where there are none. Throws SolverError if it is above the best
  // plan.
  SolveSummary summary(double bound) const;
  Solution solution(double bound) const { return {summary(bound), point_, worst_outcome_}; }

 private:
  double gap_;
  double gap_denominator_;
  std::function<void()> on_improvement_;
  double cost_ = lp::kInfinity;
  std::vector<double> point_;
  std::optional<Changes> worst_outcome_;
};

// Of two solves of one problem: the lower cost, the tighter bound, and the work of both.
SolveSummary best_of(const SolveSummary& first, const SolveSummary& second, double gap, double gap_denominator);

}  // namespace hpp
