#include "policies/shared/risk_settings.h"

namespace hpp {

std::optional<Cvar> read_cvar(const Setting& table) {
  constexpr double kHighestLevel = 0.9999;
  const Setting cvar = table["cvar"];
  if (!cvar.given()) return std::nullopt;
  cvar.expect({"level", "weight"});
  return Cvar{cvar["level"].otherwise(Cvar().level).number({0, kHighestLevel}), cvar["weight"].number(kShare)};
}

bool read_is_causal(const Setting& table) {
  return table["guarantee"].otherwise("hindsight").choice({"hindsight", "causal"}) == 1;
}

}  // namespace hpp
