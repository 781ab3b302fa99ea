#pragma once

#include "policies/reserve/replay.h"

namespace hpp {

Columns reserve_columns(const Plant& plant);

// A played day's money, at the real prices. Every imbalance is settled, whether it was allowed or not.
DayResult settle_day(const GateClosure& gate, const std::vector<RealStep>& real, const PlayedDay& played);

}  // namespace hpp
