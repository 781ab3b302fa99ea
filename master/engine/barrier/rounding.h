#pragma once

#include "engine/barrier/barrier.h"

namespace hpp {

// Whether a search would take too long to reach a leaf, so that plans have to come from dives.
inline bool has_many_integers(const Stages& stages, const Parameters& parameters) {
  return std::ranges::count_if(stages.first.columns, &lp::Column::integer) > parameters.rounding.few_integers;
}

// Goes from the relaxation's solution within `bounds` to a point whose integer columns are whole. It fixes a part of
// them at a time, the least fractional first, and solves again by the barrier method. Fractions from `up_from` on are
// rounded up. The result is empty if the dive becomes infeasible.
std::vector<double> dive_by_rounding(ScenarioPool& scenarios, std::span<const lp::Column> bounds,
                                     std::vector<double> point, double up_from, double cost_error,
                                     const Parameters& parameters);

// The bounds with every integer column fixed at the point's value rounded down, the widest first, as the rows allow.
std::vector<lp::Column> rounded_down(const Stages& stages, std::span<const lp::Column> bounds,
                                     std::span<const double> point, const Parameters& parameters);

}  // namespace hpp
