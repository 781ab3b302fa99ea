#pragma once

#include <limits>
#include <set>
#include <string>
#include <vector>

#include "series/market_data.h"

namespace hpp {

// The part of the data that a command reads.
struct DataUse {
  Span span{std::numeric_limits<Time>::min(), std::numeric_limits<Time>::max()};
  std::optional<std::set<Series>> series;  // all, unless given

  bool has(Series one) const { return !series || series->contains(one); }
};

// Data that can be read but look wrong, a sentence each: long runs of one value, a forecast that equals its outcome or
// is shifted against it, and imbalance prices that seem swapped.
std::vector<std::string> suspect_data(const MarketData& data, const Calendar& calendar, const DataUse& use = {});

}  // namespace hpp
