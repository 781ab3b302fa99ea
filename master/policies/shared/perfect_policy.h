#pragma once

#include "simulation/policy.h"

namespace hpp {

// The method `perfect` for the markets that implement add_trades(). It sees the whole day with all its prices, and is
// held only by the assets and the grid, whose limits also bound its positions.
Method perfect_method();

}  // namespace hpp
