#pragma once

#include <string>

#include "plant/plant_rows.h"
#include "settlement/plant_state.h"

// Unless levels are carried over, each day begins at the case's levels whatever the last one left. So a day that ends
// below its start buys the difference: energy at its mean day-ahead price, and hydrogen at the price that it sells for.
namespace hpp {

double refill_cost_eur(const DayStart& start, double end_mwh, double end_kg, std::span<const double> day_ahead_prices);

// Adds the same cost to a model of the day.
void add_refill(const DayStart& start, const PlantStep& last, std::span<const double> day_ahead_prices,
                lp::Model& model);

// How the rule flatters a plant that may end a day below its start.
std::optional<std::string> refill_assumption(const Plant& plant, bool carries_over);

}  // namespace hpp
