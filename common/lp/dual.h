#pragma once

#include <vector>

#include "lp/model.h"

namespace hpp::lp {

// The dual of a linear model, as a model that minimises the negative of the dual's value.
//
// It has one column for each finite bound of a row or a column, so its shape depends only on which bounds are finite,
// and the primal's bounds appear only in its costs. Holding those columns to `limit` makes it the dual of the primal in
// which any bound may be broken at that price.
Model dual_of(const Model& primal, double limit = kInfinity);

}  // namespace hpp::lp
