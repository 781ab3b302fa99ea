#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "forecast/source_model.h"
#include "policies/shared/risk_settings.h"

namespace hpp {

enum class ReserveMethod : std::uint8_t { forecast, perfect, stochastic, robust };

struct RandomActivation {
  int patterns = 5;
  int hours = 8;
};

struct BudgetHours {
  double up = 15;
  double down = 8;
  double wind = 24;
};

// A [policy.NAME] table. Each method reads only its own keys.
struct ReserveStrategy {
  ReserveMethod method = ReserveMethod::forecast;
  int price_scenarios = 0;
  int paths = 20;
  std::optional<RandomActivation> activation;  // the extremes if absent
  std::optional<Cvar> cvar;
  BudgetHours budget;
  bool causal = false;
  bool maximises_mean = false;  // a robust plan does, and not its worst profit
  LowBoundRule low_bound;
};

std::vector<std::string> reserve_methods();

ReserveStrategy read_reserve_strategy(const std::string& method, const Setting& table);

}  // namespace hpp
