#pragma once

#include "policies/single_price/replay.h"
#include "policies/single_price/similar_days.h"
#include "policies/single_price/similar_hours.h"

// The scheme's keys in a case file.
namespace hpp::single_price {

struct MarketRules {
  PriceMethod price_forecast = PriceMethod::naive;
  ReplayMode replay = ReplayMode::causal;
  bool tariff_on_purchases = true;  // and not on metered imports
};

enum class Method : std::uint8_t { forecast, perfect, sample_average, wasserstein, two_stage, direction_budget };

struct DirectionRules {
  double kappa = 0.4;
  double budget_hours = 14;
  int paths = 8;
};

// One [policy.NAME] table. Each method reads its own part.
struct Strategy {
  Method method = Method::forecast;
  HourSelection hours;
  AmbiguitySet ambiguity;
  bool adaptive = false;
  DaySelection days;
  std::optional<Cvar> cvar;
  DirectionRules direction;

  bool samples_hours() const { return method == Method::sample_average || method == Method::wasserstein; }
  bool samples_errors() const { return samples_hours() || method == Method::two_stage; }
};

std::vector<std::string> method_names();
MarketRules read_market_rules(const Setting& market);
Strategy read_strategy(const std::string& method, const Setting& table);

}  // namespace hpp::single_price
