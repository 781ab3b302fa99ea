#pragma once

#include "policies/single_price/replay.h"
#include "policies/single_price/strategy.h"

namespace hpp::single_price {

// The methods of Larsen and Hansen and of Drašković et al., which serve the day-ahead market under one imbalance price.
Method bidding_method(const Strategy& strategy, ReplayMode replay);

}  // namespace hpp::single_price
