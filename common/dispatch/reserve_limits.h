#pragma once

#include <optional>
#include <string>

#include "dispatch/dispatch_problem.h"

// Upper bounds that follow from a day's plant and prices.
namespace hpp {

// The most up plus down reserve, in whole MW, that the battery alone and the whole plant can hold.
double whole_battery_span_mw(const DispatchProblem& day, int step);
double plant_span_mw(const DispatchProblem& day, int step);
// A bound on the dual value of any row of the dispatch.
double dual_limit(const DispatchProblem& day);
// A bound on what any dispatch earns or costs.
double widest_cost_eur(const DispatchProblem& day);

// Returns a message if the plant has something that the dispatch model cannot express.
std::optional<std::string> beyond_reserve_model(const Plant& plant);

}  // namespace hpp
