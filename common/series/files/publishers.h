#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "series/files/heading.h"
#include "series/series_key.h"

// What the headings of the publishers of market and weather data mean. A new report is a new line here.
namespace hpp::files {

// What a publisher does that its heading does not say.
enum class Habit : std::uint8_t {
  none,
  zero_is_none,     // an activation price of 0 stands for no activation
  energy_as_mw,     // headed MW, but the MWh of the row's interval
  price_per_row,    // headed per MW, and paid for the row's whole interval
  interval_before,  // a mean or a sum up to the row's time
  one_price,        // the surplus price, which is nearly always the shortage price too
  component,        // of the wind, eastward or northward
};

struct Meaning {
  Series series = Series::day_ahead_price;
  int rank = 0;                // of a file's columns for one series, only those of the lowest rank are read
  std::string part;            // if the series is the sum of several columns, as of onshore and offshore wind
  bool wind_or_solar = false;  // the heading does not say which; `series` is the one for wind
  SeriesKey::Kind kind = SeriesKey::Kind::point;
  double number = 0;
  bool on_request = false;  // the heading leaves doubt, so the column is read only where it is named
  Habit habit = Habit::none;
  std::string_view usual_unit;  // where the file states none
  std::string_view caution;     // what the reading assumes, to follow "column X"

  static Meaning of(const SeriesKey& key) { return {.series = key.series, .kind = key.kind, .number = key.number}; }
  SeriesKey key() const { return {series, kind, number}; }
};

// All squashed.
struct Surroundings {
  std::string_view labels;     // the cells that qualify a row, each followed by '|'
  std::string_view context;    // all that stands in and above the header
  std::string_view file_name;  // without its folders
};

std::optional<Meaning> meaning_of(const Heading& heading, const Surroundings& around);

// For a heading such as "wind_forecast_p10 [MW]". Throws InputError if its number is out of range.
std::optional<SeriesKey> forecast_part_of(std::string_view heading);

// The key of the wind's other component, for one such as "u100".
std::optional<std::string> other_component(const std::string& key);

// The zone in which the publisher writes times that do not say theirs, if the context tells the publisher.
std::string_view usual_zone_of(std::string_view context);

Series solar_counterpart(Series wind);

}  // namespace hpp::files
