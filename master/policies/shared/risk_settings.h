#pragma once

#include <optional>

#include "problem/two_stage.h"
#include "settings/setting.h"

// Keys that policies and day files share.
namespace hpp {

// The table's key `cvar`, if it is given.
inline std::optional<Cvar> read_cvar(const Setting& table) {
  constexpr double kHighestLevel = 0.9999;
  const Setting cvar = table["cvar"];
  if (!cvar.given()) return std::nullopt;
  cvar.expect({"level", "weight"});
  return Cvar{cvar["level"].otherwise(Cvar().level).number({0, kHighestLevel}), cvar["weight"].number(kShare)};
}

// The table's key `guarantee`.
inline bool read_is_causal(const Setting& table) {
  return table["guarantee"].otherwise("hindsight").choice({"hindsight", "causal"}) == 1;
}

}  // namespace hpp
