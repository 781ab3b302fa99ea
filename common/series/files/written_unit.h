#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace hpp::files {

enum class Measure : std::uint8_t {
  unstated,
  unknown,  // a unit is stated, but none that can be converted
  money,    // a currency alone, or per MWh
  money_per_mw,
  money_per_mw_hour,
  money_per_mw_period,  // per settlement period
  money_per_mw_row,     // for the row's whole interval
  mw,
  mwh,
  percent,
  share,
  speed,
  irradiance,
  irradiation,  // the energy of a whole interval
  temperature,
};

inline bool is_power(Measure measure) { return measure == Measure::mw || measure == Measure::mwh; }

// How sure it is that a unit is meant for a column.
enum class UnitScope : std::uint8_t {
  column,
  table,      // it may be meant for other columns
  word,       // it may be a name, as in "Sensor C"
  publisher,  // the file does not state it
};

struct WrittenUnit {
  Measure measure = Measure::unstated;
  double factor = 1;     // to MW, MWh, m/s, W/m2, Wh/m2, degrees Celsius or whole currency per MWh
  double offset = 0;     // added after that
  std::string currency;  // in lower case
  UnitScope scope = UnitScope::column;
};

// A unit of money, power or energy, from its squashed spelling. These can be told at the end of a word.
std::optional<WrittenUnit> market_unit(std::string_view key);

// Any unit, such as "m s**-1", "in 0.1 kW" or "MW, gross". Measure::unknown for what only looks like one.
std::optional<WrittenUnit> parse_unit(std::string_view text);

// Finds a unit in brackets, and takes it out of the text.
std::optional<WrittenUnit> take_bracketed_unit(std::string& text);

// A unit that stands as a word among others, as in "MWh produced" or "speed_mph". It is taken off if it is the last.
std::optional<WrittenUnit> take_unit_word(std::string& text);

}  // namespace hpp::files
