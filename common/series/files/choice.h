#pragma once

#include <string>

#include "series/files/track.h"

namespace hpp::files {

// Keeps the tracks of one area and one auction and, where several columns mean one series, the best of them. Throws
// InputError if the options leave that open, or ask for what the file lacks.
void choose_tracks(Tracks& found, const std::string& file, const FileOptions& options);

}  // namespace hpp::files
