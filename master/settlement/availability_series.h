#pragma once

#include "plant/availability.h"
#include "series/known_data.h"
#include "settlement/day_book.h"

namespace hpp {

// A step takes the tightest limit within it, and the mean tariff. Where a series has no value, the case's own holds.
std::vector<Availability> read_availability(const KnownData& known, const Steps& steps, const Grid& grid);

// steps.csv has a column for each of kAvailabilitySeries, with what held in the step.
Columns availability_columns();
void book_availability(const Availability& step, const Grid& grid, DayBook& book);

// Adds an assumption if the data hold any of the series, which says whether the plant kept to them.
void note_availability(const MarketData& data, bool is_kept, std::vector<std::string>& notes);

}  // namespace hpp
