#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace hpp::files {

enum class Measure : std::uint8_t {
  unstated,
  money,  // a currency alone, or per MWh
  money_per_mw,
  money_per_mw_period,  // per settlement period
  mw,
  mwh,
  percent,
  speed,
  irradiance,
  celsius,
};

struct WrittenUnit {
  Measure measure = Measure::unstated;
  double factor = 1;     // to MW, MWh, m/s, W/m2 or whole currency per MWh
  std::string currency;  // in lower case
};

// A column's heading, taken apart: "Day-ahead Total Load Forecast [MW] - BZN|NL".
struct Heading {
  std::string key;  // the squashed heading, without unit and area
  WrittenUnit unit;
  std::string area;
};

Heading parse_heading(std::string_view text);

// The code of a bidding zone, such as "NL", from its code, its EIC or its English or German name.
std::optional<std::string> known_area(std::string_view name);

// The same from "BZN|NL" or "Netherlands (NL)". An unknown area keeps its own name, in capitals.
std::string area_code(std::string_view name);

}  // namespace hpp::files
