#pragma once

#include <algorithm>
#include <span>

#include "problem/two_stage.h"

namespace hpp {

// CVaR as a plain expectation, for the barrier method: the threshold is a first-stage column, and each scenario pays
// for its own excess over it. A plan's cost is its true one only with the best threshold.
class RiskInRecourse {
 public:
  // No scenario's cost is further from 0 than `widest_cost`.
  RiskInRecourse(const Cvar& cvar, double widest_cost, lp::Model& first_stage)
      : cvar_(cvar),
        unit_(widest_cost / kWidestInUnits),
        threshold_(first_stage.add(lp::Column{-kWidestInUnits, kWidestInUnits, cvar.weight * unit_})) {}

  // Scenarios must share one shape. So unless `any_cost_varies`, only whole first-stage columns may differ in cost
  // between them.
  void weigh(lp::Model& recourse, bool any_cost_varies = false) const {
    lp::Expression cost = recourse.offset;
    recourse.offset *= 1 - cvar_.weight;
    for (int j = 0; j < recourse.column_count(); ++j) {
      lp::Column& column = recourse.columns[j];
      if (column.cost != 0 || any_cost_varies || (j < threshold_.column && column.integer))
        cost.terms.push_back({j, column.cost});
      column.cost *= 1 - cvar_.weight;
    }
    const lp::Variable excess =
        recourse.add(lp::Column{0, 2 * kWidestInUnits, cvar_.weight * unit_ / (1 - cvar_.level)});
    recourse.add(excess + threshold_ >= cost / unit_);
  }

  double weighed(double cost, std::span<const double> first_stage) const {
    const double excess = std::max(0.0, cost - unit_ * first_stage[threshold_.column]);
    return (1 - cvar_.weight) * cost + cvar_.weight * excess / (1 - cvar_.level);
  }

 private:
  static constexpr double kWidestInUnits = 200;

  Cvar cvar_;
  double unit_;  // of the threshold and the excess, which keeps them the size of the other columns
  lp::Variable threshold_;
};

}  // namespace hpp
