#pragma once

#include <array>
#include <string>
#include <string_view>

#include "series/time_series.h"

namespace hpp {

// The three reserves come first, in the order of Product.
enum class BidMarket : std::uint8_t { fcr, afrr_up, afrr_down, day_ahead, intraday };

inline constexpr std::array<std::string_view, 5> kBidMarketNames{"fcr", "afrr_up", "afrr_down", "day_ahead",
                                                                 "intraday"};

inline std::string_view to_string(BidMarket market) { return kBidMarketNames[static_cast<int>(market)]; }

// A row of bids.csv: one bid for capacity, or one point of a day-ahead curve. The command `bid` also writes and reads
// intraday trades so.
struct PricedBid {
  BidMarket market = BidMarket::day_ahead;
  Span span;
  double price = 0;  // in EUR per MW and hour, or per MWh
  double mw = 0;
  double accepted_mw = kMissing;  // these two are missing until the auction has cleared
  double paid_price = kMissing;

  auto fields() { return std::tie(market, span.start, span.end, price, mw, accepted_mw, paid_price); }
};

// A row of a user's own file of bids.
struct GivenBid {
  PricedBid bid;
  std::string policy;  // empty if the file has no such column
  int line = 0;

  auto fields() { return std::tie(bid, policy, line); }
};

}  // namespace hpp
