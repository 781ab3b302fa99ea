#pragma once

#include "series/files/track.h"

// What the conversion of units, the capacities and the check of ranges share.
namespace hpp::files {

// Of the series that are power as a share of the installed capacity.
bool is_wind(Series series);
bool is_solar(Series series);

// The MW by which the track's power is divided, if it is to be a share.
std::optional<double> capacity_of(const Track& track, const FileOptions& options);

// Settles whether power is wind or solar, and leaves out what lacks a capacity. Throws InputError.
void settle_capacities(Tracks& found, const std::string& file, const FileOptions& options);

// Advice for messages.
std::string how_to_scale(Series series);
std::string how_to_set_capacity(Series series);

}  // namespace hpp::files
