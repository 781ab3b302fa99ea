#pragma once

#include "dispatch/dispatch_problem.h"

// Value functions know only money, so the daily minimum is checked on a day whose profit stands for its hydrogen.
namespace hpp {

inline constexpr double kHydrogenToleranceKg = 1e-3;  // a daily minimum may be missed by this much
inline constexpr double kEurPerKgAsMeasure = 10;

// The hydrogen that pays for a MWh of the battery's wear.
double wear_kg_per_mwh(const Plant& plant);
// Returns the same day with a profit that is the hydrogen made less the wear, at kEurPerKgAsMeasure.
DispatchProblem paid_in_hydrogen(DispatchProblem day);

}  // namespace hpp
