#pragma once

#include <span>
#include <vector>

#include "engine/scenario_pool.h"

namespace hpp {

// From the relaxation's solution within `bounds` to a point at which the bounds's integer columns are whole, where they
// are too many to search. Fixes them a third at a time, the surest first, and solves again by the barrier method.
// Fractions from `up_from` on are rounded up. Empty at a dead end.
std::vector<double> dive_by_rounding(ScenarioPool& scenarios, std::span<const lp::Column> bounds,
                                     std::vector<double> point, double up_from, double cost_error);

// The bounds with all its integer columns rounded down from the point, the widest first, as far as the rows allow.
std::vector<lp::Column> rounded_down(const Stages& stages, std::span<const lp::Column> bounds,
                                     std::span<const double> point);

}  // namespace hpp
