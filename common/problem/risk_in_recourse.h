#pragma once

#include <span>

#include "problem/two_stage.h"

namespace hpp {

// CVaR as a plain expectation, for the barrier method: the threshold is a first-stage column, and each scenario pays
// for its own excess over it. A plan's cost is its true one only with the best threshold.
class RiskInRecourse {
 public:
  // No scenario's cost is further from 0 than `widest_cost`.
  RiskInRecourse(const Cvar& cvar, double widest_cost, lp::Model& first_stage);

  void weigh(lp::Model& recourse) const;
  double weighed(double cost, std::span<const double> first_stage) const;

 private:
  Cvar cvar_;
  double unit_;  // of the threshold and the excess, which keeps them the size of the other columns
  lp::Variable threshold_;
};

}  // namespace hpp
