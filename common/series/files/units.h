#pragma once

#include <string>

#include "series/series.h"

// For the messages of the conversion of units and of the check of ranges.
namespace hpp::files {

std::string how_to_scale(Series series);
std::string how_to_set_capacity(Series series);

}  // namespace hpp::files
