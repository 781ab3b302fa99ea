#pragma once

#include <span>
#include <vector>

#include "engine/core/options.h"
#include "lp/model.h"

namespace hpp {

struct Solution {
  SolveSummary summary;       // of the cost
  std::vector<double> point;  // the first stage; empty without a plan
};

// The best plan known, and how close a bound must come to it.
class Incumbent {
 public:
  Incumbent(double gap, double gap_denominator);

  // `cost` must be the point's true cost. Returns whether it is the best so far.
  bool offer(double cost, std::span<const double> point);

  bool exists() const { return cost_ < lp::kInfinity; }
  double cost() const { return cost_; }
  const std::vector<double>& point() const { return point_; }

  // By how much a cost may exceed this bound.
  double allowance(double bound) const;
  bool settles(double bound) const { return cost_ - bound <= allowance(bound); }

  // `bound` is proved for all plans; it is infinite where there are none. Throws SolverError if it is above the best
  // plan.
  Solution solution(double bound) const;

 private:
  double gap_;
  double gap_denominator_;
  double cost_ = lp::kInfinity;
  std::vector<double> point_;
};

}  // namespace hpp
