#pragma once

#include <optional>
#include <string>

#include "dispatch/dispatch_problem.h"

// What a day's plant and prices allow at most.
namespace hpp {

// Up plus down reserve in whole MW: on the battery alone, and on the whole plant.
double whole_battery_span_mw(const DispatchProblem& day, int step);
double plant_span_mw(const DispatchProblem& day, int step);
// The worth of a unit in any row of the dispatch.
double dual_limit(const DispatchProblem& day);
// What a dispatch earns or costs.
double widest_cost_eur(const DispatchProblem& day);

// What the plant has that the reserve model lacks, as a message.
std::optional<std::string> beyond_reserve_model(const Plant& plant);

}  // namespace hpp
