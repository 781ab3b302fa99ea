#pragma once

#include "series/known_data.h"

namespace hpp {

// How the forecasts of wind, sun and prices, as they stood at each day-ahead gate, compare with the outcomes. It is a
// table for `check`, or empty if there is nothing to compare.
std::string forecast_coverage_text(const MarketData& data, const Calendar& calendar, const Timetable& timetable);

}  // namespace hpp
