#include "policies/intraday/intraday_scheme.h"
#include "policies/regulating/regulating_scheme.h"
#include "policies/reserve/reserve_scheme.h"
#include "policies/single_price/single_price_scheme.h"
#include "simulation/scheme.h"

namespace hpp {

std::vector<SchemeEntry>& schemes() {
  static std::vector<SchemeEntry> entries{
      {"reserve", make_reserve_scheme, reserve_example},
      {"single_price", make_single_price_scheme, single_price_example},
      {"intraday", make_intraday_scheme, intraday_example},
      {"regulating", make_regulating_scheme, regulating_example},
  };
  return entries;
}

std::vector<std::string> scheme_names() {
  std::vector<std::string> names;
  for (const SchemeEntry& entry : schemes()) names.push_back(entry.name);
  return names;
}

}  // namespace hpp
