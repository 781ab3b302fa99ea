#pragma once

#include <set>

#include "markets/blocks.h"
#include "markets/market.h"

namespace hpp {

// What the markets have awarded for one day, as a user's file of bids says.
class Awards {
 public:
  // Of a file with several policies, it takes the rows of `policy`. Throws InputError.
  Awards(std::string file, const std::vector<GivenBid>& rows, const std::string& policy, Span day);

  // Whether the file settles this gate. It settles every auction, and an intraday gate if it lists a trade for that
  // day.
  bool settles(const Gate& gate) const;
  // Enters the gate's results in place of a clearing. Throws InputError for a row that does not fit the market.
  void enter(const Gate& gate, const RealDay& real, const Market& market, Portfolio& held) const;
  // Throws InputError if something was awarded before `gate` in a market that is not among `served`.
  void refuse_unserved(MarketKind gate, const std::set<MarketKind>& served) const;

 private:
  [[noreturn]] void fail(const GivenBid& row, const std::string& cause) const;
  double won_mw(const GivenBid& row) const;
  void enter_capacity(const GivenBid& row, StepRun block, Portfolio& held) const;
  void enter_day_ahead(std::span<const GivenBid> points, const RealDay& real, Portfolio& held) const;

  std::string file_;
  std::vector<GivenBid> rows_;  // by time, market and price
  bool says_what_won_ = false;  // otherwise every bid won in full
};

}  // namespace hpp
