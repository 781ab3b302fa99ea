#pragma once

#include <string>
#include <string_view>

namespace hpp::files {

// The codes that say what a value in one of ENTSO-E's market documents is.
struct EntsoeCodes {
  std::string_view document;
  std::string_view process;
  std::string_view business;
  std::string_view contract;
  std::string_view production;
  std::string_view currency;
  std::string_view category;  // of an imbalance price
  bool consumption = false;
};

struct EntsoeQuantity {
  std::string_view element;  // that holds a point's value
  std::string heading;       // as in the CSV file of the same report
};

EntsoeQuantity entsoe_quantity(const EntsoeCodes& codes);
std::string_view entsoe_direction(std::string_view code);

}  // namespace hpp::files
