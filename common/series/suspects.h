#pragma once

#include <string>
#include <vector>

#include "series/market_data.h"

namespace hpp {

// Data that can be read but look wrong, a sentence each: long runs of one value, a forecast that equals its outcome or
// is shifted against it, and imbalance prices that seem swapped.
std::vector<std::string> suspect_data(const MarketData& data, const Calendar& calendar);

}  // namespace hpp
