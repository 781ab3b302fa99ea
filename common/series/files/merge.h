#pragma once

#include <vector>

#include "series/files/track.h"
#include "series/time_series.h"

namespace hpp::files {

// One series from tracks that may overlap. Equal values merge. Of different ones, `duplicates` says whether the first
// or the last counts, in the order of the tracks and their rows, or whether InputError is thrown.
TimeSeries merge_tracks(const std::vector<const Track*>& tracks, Duplicates duplicates);

// A series as a track again, to merge it with others.
Track as_track(const TimeSeries& values, Series series, const std::string& table, const std::string& column);

// The value that holds for a piece of an interval: the same, unless it is a volume.
double value_of_piece(Series series, Span interval, double value, Span piece);

// Where both have a value.
TimeSeries sum_of(const TimeSeries& first, const TimeSeries& second);

// Closes each gap of at most `seconds` with the value before it. No later value is used, as it was not known yet.
// Returns the seconds filled.
Time fill_gaps(TimeSeries& values, Series series, Time seconds);

}  // namespace hpp::files
