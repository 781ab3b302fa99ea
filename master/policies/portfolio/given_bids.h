#pragma once

#include "policies/portfolio/rules.h"

namespace hpp::portfolio {

// The bids of the policy's file that begin on this day.
std::vector<PricedBid> given_bids(const MarketData& data, const Strategy& strategy, const Calendar& calendar, Day day);

// Throws InputError, with the file's line, for a bid that the policy's markets would not take.
void check_given_bids(const MarketData& data, const Strategy& strategy, const Calendar& calendar, const Grid& grid);

}  // namespace hpp::portfolio
