#include "problem/risk_in_recourse.h"

#include <algorithm>

namespace hpp {
namespace {

constexpr double kWidestInUnits = 200;

}  // namespace

RiskInRecourse::RiskInRecourse(const Cvar& cvar, double widest_cost, lp::Model& first_stage)
    : cvar_(cvar),
      unit_(widest_cost / kWidestInUnits),
      threshold_(first_stage.add(lp::Column{-kWidestInUnits, kWidestInUnits, cvar.weight * unit_})) {}

void RiskInRecourse::weigh(lp::Model& recourse) const {
  lp::Expression cost = recourse.offset;
  recourse.offset *= 1 - cvar_.weight;
  for (int j = 0; j < recourse.column_count(); ++j) {
    lp::Column& column = recourse.columns[j];
    // Scenarios must share one shape, and only the costs of whole first-stage columns may differ between them.
    if (column.cost != 0 || (j < threshold_.column && column.integer)) cost.terms.push_back({j, column.cost});
    column.cost *= 1 - cvar_.weight;
  }
  const lp::Variable excess = recourse.add(lp::Column{0, 2 * kWidestInUnits, cvar_.weight * unit_ / (1 - cvar_.level)});
  recourse.add(excess + threshold_ >= cost / unit_);
}

double RiskInRecourse::weighed(double cost, std::span<const double> first_stage) const {
  const double excess = std::max(0.0, cost - unit_ * first_stage[threshold_.column]);
  return (1 - cvar_.weight) * cost + cvar_.weight * excess / (1 - cvar_.level);
}

}  // namespace hpp
