#pragma once

#include "markets/afrr/afrr.h"
#include "policies/reserve/reserve_settings.h"
#include "simulation/policy.h"

namespace hpp {

inline constexpr const char* kHydrogenNote =
    "A daily minimum or hydrogen storage takes the slower general path, and lies outside the causal guarantee.";

struct ReserveRules {
  AfrrRules afrr;
  bool passive_imbalance = false;  // a step without a call may deviate at the imbalance price
};

// De Jager's methods, which serve the day-ahead and aFRR markets. Their `perfect` is not perfect_method(): it plans
// like `forecast` on the day's real generation and calls, and knows no imbalance price in advance.
Method reserve_method(const ReserveRules& rules, const ReserveStrategy& strategy);

}  // namespace hpp
