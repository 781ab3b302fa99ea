#pragma once

#include <string>

#include "series/files/track.h"

namespace hpp::files {

// Brings each track to its series' unit. Wind and solar power in MW need a capacity: without one they are left out
// with a warning, or refused if nothing else would be left. Throws InputError.
void convert_units(Tracks& found, const std::string& file, const FileOptions& options);

// Throws InputError for a value that the series cannot have.
void check_range(const Track& track);

}  // namespace hpp::files
