#pragma once

#include "policies/intraday/trader.h"

namespace hpp::intraday {

enum class MethodName : std::uint8_t { forecast, perfect, stochastic, price_rule, generation_only };

// De Eusebio's methods but `perfect`. They serve the day-ahead and intraday markets under two imbalance prices.
Method trading_method(MethodName name, const ScenarioSettings& scenarios, const MarketRules& rules,
                      const std::vector<PowerSource>& sources);

}  // namespace hpp::intraday
