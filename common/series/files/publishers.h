#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "series/files/heading.h"
#include "series/series_key.h"

// What the headings of ENTSO-E, TenneT, Energinet, SMARD, Nord Pool and pandas mean. A new report is a new line here.
namespace hpp::files {

struct Meaning {
  Series series = Series::day_ahead_price;
  int rank = 0;                // of a file's columns for one series, only those of the lowest rank are read
  std::string part;            // if the series is the sum of several columns, as of onshore and offshore wind
  bool wind_or_solar = false;  // the file does not say which; `series` is the one for wind
  SeriesKey::Kind kind = SeriesKey::Kind::point;
  double number = 0;

  static Meaning of(const SeriesKey& key) { return {.series = key.series, .kind = key.kind, .number = key.number}; }
  SeriesKey key() const { return {series, kind, number}; }
};

// `labels` are the squashed cells that qualify a row, each followed by '|'. `context` is all that stands in and above
// the header, squashed.
std::optional<Meaning> meaning_of(const Heading& heading, std::string_view labels, std::string_view context);

// For a heading such as "wind_forecast_p10 [MW]". Throws InputError if its number is out of range.
std::optional<SeriesKey> forecast_part_of(std::string_view heading);

Series solar_counterpart(Series wind);

enum class Role : std::uint8_t {
  none,
  start,    // a date, a time of day or both; or a range
  end,      //
  period,   // the number of a quarter-hour within its day
  area,     // this and the rest qualify a row
  auction,  //
  currency,
  issue,  // when a forecast was made
  label,  // such as a direction or a type of production
};

struct ColumnRole {
  Role role = Role::none;
  std::string stated_zone;      // by the heading itself
  std::string_view usual_zone;  // of the publisher who uses this heading
  bool usually_day_first = false;
};

ColumnRole role_of(std::string_view heading);

}  // namespace hpp::files
