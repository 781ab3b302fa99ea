#pragma once

#include "simulation/scheme.h"

// The parts of what `init` writes.
namespace hpp {

// synthetic_market() with the series that it leaves out, derived from those that it has: a single imbalance price and
// regulating prices and volumes by the hour; the regulation state, intraday prices and forecasts by the quarter.
MarketData synthetic_markets(const Calendar& calendar, Day first, Day last, std::uint64_t seed);

// That, in Europe/Amsterdam from 2023-11-19 to 2024-04-07. The next day can be bid for.
MarketData example_market();

// A clean data file that is marked as synthetic.
ExampleFile example_data_file(const std::string& name, const MarketData& data, const std::vector<Series>& columns);

}  // namespace hpp
