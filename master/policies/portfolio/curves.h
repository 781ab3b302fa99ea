#pragma once

#include "policies/portfolio/gate_model.h"

// Day-ahead curves. Wind, sun and the electrolyzer can answer each interval's price on its own, so their part is their
// best response to it. The battery's volumes depend on each other, and are the plan's.
namespace hpp::portfolio {

// Volumes alone, within the grid's limits.
std::vector<CurveShape> quantity_shapes(const GateDay& day, int interval_steps);

// For a gate before the day-ahead auction: the response of a plant that holds no reserve.
std::vector<CurveShape> provisional_shapes(const GateDay& day, int interval_steps);

// The response that keeps the headroom of a plan for the expected day.
std::vector<CurveShape> planned_shapes(const GateModel& model, const ProgramRows& rows, std::span<const double> point);

// A curve has points at both price limits. A quantity is one point, at the limit at which it is sure to be accepted.
std::vector<PricedBid> day_ahead_bids(const GateModel& model, std::span<const double> point);

}  // namespace hpp::portfolio
