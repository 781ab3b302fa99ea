#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "series/files/written_unit.h"

namespace hpp::files {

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
