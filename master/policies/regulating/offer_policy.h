#pragma once

#include "policies/regulating/offer_outlook.h"

namespace hpp {

// The methods `robust` and `all_activated` of Zhu et al., which serve the day-ahead and regulating markets.
Method offer_method(const RegulatingRules& rules, const OfferStrategy& strategy,
                    const std::vector<PowerSource>& sources);

}  // namespace hpp
