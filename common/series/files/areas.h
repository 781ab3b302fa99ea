#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace hpp::files {

// The code of a bidding zone, such as "NL", from its code, its EIC or its English or German name.
std::optional<std::string> known_area(std::string_view name);

// The same from "BZN|NL" or "Netherlands (NL)". An unknown area keeps its own name, in capitals.
std::string area_code(std::string_view name);

}  // namespace hpp::files
