#pragma once

#include "series/priced_bid.h"
#include "support/tables.h"

// The columns that bids.csv, `bid --csv` and a user's own file of bids share.
namespace hpp {

inline constexpr int kBidDecimals = 6;

inline Row bid_headings() { return {"market", "time", "end", "price", "mw"}; }

inline Row bid_cells(const PricedBid& bid, const Calendar& calendar) {
  return {std::string(to_string(bid.market)), calendar.iso_text(bid.span.start), calendar.iso_text(bid.span.end),
          decimal_text(bid.price, kBidDecimals), decimal_text(bid.mw, kBidDecimals)};
}

}  // namespace hpp
