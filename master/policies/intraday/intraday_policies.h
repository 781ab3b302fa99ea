#pragma once

#include <cstdint>

#include "policies/intraday/trader.h"

namespace hpp::intraday {

enum class Method : std::uint8_t { forecast, perfect, stochastic, price_rule, generation_only };

// The forecaster must outlive it.
std::unique_ptr<DayRunner> make_policy(const Forecaster& forecaster, const MarketRules& rules, Method method,
                                       const ScenarioSettings& scenarios);

}  // namespace hpp::intraday
