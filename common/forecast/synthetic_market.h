#pragma once

#include <cstdint>

#include "series/market_data.h"

namespace hpp {

// A made-up market for examples and tests: hourly prices and generation, and balancing and intraday data by the
// quarter-hour. The day after `last` has only what is known at its gate closure, so that it can be bid for.
MarketData synthetic_market(const Calendar& calendar, Day first, Day last, std::uint64_t seed);

// The same with FCR and aFRR auctions in blocks of four hours, and one imbalance price for each quarter-hour. No
// auction has cleared for the day after `last`.
MarketData synthetic_stacked_market(const Calendar& calendar, Day first, Day last, std::uint64_t seed);

}  // namespace hpp
