#pragma once

#include <vector>

#include "lp/model.h"
#include "plant/plant.h"

// The markets that all schemes trade in, as columns and rows.
namespace hpp {

// A position for each step, within the grid's limits. Every `shared_steps` steps have one column between them.
std::vector<lp::Variable> add_day_ahead(const Grid& grid, int steps, int shared_steps, lp::Model& model);

// Settles one step's imbalance, of at most `most_mw` either way. A surplus that is paid more than a shortage costs
// takes a binary.
void add_imbalance(const lp::Expression& imbalance_mw, double most_mw, double surplus_price, double shortage_price,
                   double step_hours, lp::Model& model);

}  // namespace hpp
