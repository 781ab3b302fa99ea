#pragma once

#include "policies/intraday/trader.h"
#include "settlement/day_book.h"

namespace hpp::intraday {

// A day as it stands once the bids are in.
struct BidDay {
  Gate gate;
  std::unique_ptr<Trader> trader;
  Positions bids;
};

// Goes through the day. At the start of each step the trader closes the position of the step an hour later, then learns
// the step's generation and dispatches it. Its imbalance prices come to light when it has ended. There must be bids.
std::vector<BookedStep> trade_through_day(const MarketData& data, const Forecaster& forecaster, const BidDay& bid,
                                          const DayStart& start, const std::vector<ActualStep>& actual);

}  // namespace hpp::intraday
