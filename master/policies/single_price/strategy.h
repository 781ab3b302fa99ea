#pragma once

#include "policies/single_price/similar_days.h"
#include "policies/single_price/similar_hours.h"
#include "settings/setting.h"

namespace hpp::single_price {

enum class MethodName : std::uint8_t { forecast, perfect, sample_average, wasserstein, two_stage, direction_budget };

struct DirectionRules {
  double kappa = 0.4;
  double budget_hours = 14;
  int paths = 8;
};

// One [policy.NAME] table. Each method reads its own part.
struct Strategy {
  MethodName method = MethodName::forecast;
  HourSelection hours;
  AmbiguitySet ambiguity;
  bool adaptive = false;
  DaySelection days;
  std::optional<Cvar> cvar;
  DirectionRules direction;

  bool samples_hours() const { return method == MethodName::sample_average || method == MethodName::wasserstein; }
  bool samples_errors() const { return samples_hours() || method == MethodName::two_stage; }
};

std::vector<std::string> method_names();

Strategy read_strategy(const std::string& method, const Setting& table);

}  // namespace hpp::single_price
