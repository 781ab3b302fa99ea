#pragma once

#include <string>
#include <vector>

#include "series/files/file_options.h"
#include "series/files/formats/table.h"
#include "series/files/publishers.h"
#include "series/time_series.h"
#include "support/calendar.h"

namespace hpp::files {

struct Reading {
  Span interval;
  double value = 0;
  int line = 0;  // 0 if it is no longer known
};

// A cell that qualifies a row, such as "Wind Onshore" under "Production Type".
struct Label {
  std::string heading;
  std::string text;

  bool operator==(const Label&) const = default;
};

// One column's values, for one area and one set of labels, in the file's own order and unit.
struct Track {
  std::string table;
  std::string column;  // with the labels
  Meaning meaning;
  WrittenUnit unit;
  std::string area;
  std::optional<int> auction;
  std::vector<Reading> readings;
  std::optional<Time> issued;  // of a forecast
  std::vector<Label> labels;
  std::string second_column;          // of a speed that is made of two components
  std::optional<double> capacity_mw;  // as the file states it; after convert_units(), the one that was used
  std::string missing_mark;           // the first cell without a value
  std::string why_repeated;           // if rows share a time and are no corrections of each other: the cause and advice
};

struct Tracks {
  std::vector<Track> tracks;
  std::vector<std::string> unread;  // columns, with their labels
  std::vector<std::string> warnings;
  std::vector<std::string> doubts;  // why columns that may hold a series were not read
};

// Adds the table's columns that mean a series. False if it is no table of times at all. Throws InputError.
bool add_tracks(const Table& table, const FileOptions& options, Tracks& found);

// Keeps the tracks of one area and one auction and, where several columns mean one series, the best of them. Throws
// InputError if the options leave that open, or ask for what the file lacks.
void choose_tracks(Tracks& found, const std::string& file, const FileOptions& options);

// Brings each track to its series' unit. Wind and solar power in MW need a capacity: without one they are left out
// with a warning, or refused if nothing else would be left. Throws InputError.
void convert_units(Tracks& found, const std::string& file, const FileOptions& options);

// Throws InputError for a value that the series cannot have.
void check_range(const Track& track);

// One series from tracks that may overlap. Equal values merge. Of different ones, `duplicates` says whether the first
// or the last counts, in the order of the tracks and their rows, or whether InputError is thrown.
TimeSeries merge_tracks(const std::vector<const Track*>& tracks, Duplicates duplicates);

// The same, after adding up the tracks of different parts wherever all parts have a value.
TimeSeries join_parts(const std::vector<const Track*>& tracks, Duplicates duplicates);

// Whether values of the series can be added up, as power can and prices cannot.
bool is_additive(Series series);

// From the earliest start of its readings to the latest end. It must have some.
Span extent_of(const Track& track);
// A series as a track again, to merge it with others.
Track as_track(const TimeSeries& values, Series series, const std::string& table, const std::string& column);

// The value for a part of an interval. It is the interval's own, except that a volume is prorated.
double value_of_piece(Series series, Span interval, double value, Span piece);

// Calls `visit(piece, first_reading, second_reading)` wherever both have a value.
template <class Visit>
void for_each_overlap(const TimeSeries& first, const TimeSeries& second, Visit visit) {
  first.for_each(first.span(), [&](Span outer, double value) {
    second.for_each(outer, [&](Span inner, double other) {
      const Span piece{std::max(outer.start, inner.start), std::min(outer.end, inner.end)};
      visit(piece, Reading{outer, value}, Reading{inner, other});
    });
  });
}

// Closes each gap of at most `seconds` with the value before it. No later value is used, as it was not known yet.
// A gap in activations is filled with none. Returns the seconds filled.
Time fill_gaps(TimeSeries& values, Series series, Time seconds);

}  // namespace hpp::files
