#pragma once

#include <vector>

#include "support/calendar.h"

namespace hpp::files {

// The lengths in seconds of intervals that are known by their starts alone, which must be at least two, distinct and in
// order. The resolution may change, and a row before a gap keeps the resolution of the rows around it. Blocks of four
// hours and whole days follow the clock of `zone`.
std::vector<Time> lengths_from_starts(const std::vector<Time>& starts, const TimeZone& zone);

}  // namespace hpp::files
