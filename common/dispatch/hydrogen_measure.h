#pragma once

#include "dispatch/dispatch_problem.h"

// How the value functions, which know only money, speak of the daily minimum.
namespace hpp {

inline constexpr double kHydrogenToleranceKg = 1e-3;  // a daily minimum may be missed by this much
inline constexpr double kEurPerKgAsMeasure = 10;

// The hydrogen that pays for a MWh of the battery's wear.
double wear_kg_per_mwh(const Plant& plant);
// The same day, where the profit is the hydrogen made less the wear, at kEurPerKgAsMeasure.
DispatchProblem paid_in_hydrogen(DispatchProblem day);

}  // namespace hpp
