#pragma once

#include "policies/intraday/horizon.h"
#include "series/known_data.h"

namespace hpp::intraday {

// The scheme's own keys of the [market] table.
struct MarketRules {
  bool intraday_trading = true;  // in the steps that have a price
  bool follows_latest_imbalance = true;
};

// The intraday prices that are known, if the plant trades at them. Missing otherwise.
std::vector<double> tradable_prices(const KnownData& known, const Steps& steps, const MarketRules& rules);

// Notes what a PriceOutlook would lack.
void check_price_history(const KnownData& known, Day day, int history_days, MissingData& missing);

// Intraday and imbalance prices to come, from how they lay around the market's price before gate closure.
class PriceOutlook {
 public:
  PriceOutlook(const KnownData& known, Day day, int history_days, const MarketRules& rules);

  // The prices on which a position is chosen. Imbalance is charged its mean loss and credited no windfall, so that no
  // bid is a bet on it.
  StepPrices around(double market_price) const {
    return {market_price, market_price - surplus_loss_, market_price + shortage_loss_};
  }

  // The prices expected in `steps`, once the auction is known. The first `closed` can no longer be traded. While the
  // intraday market is open, the later ones can, so nothing is lost on a deviation there.
  std::vector<StepPrices> ahead(const KnownData& known, const Steps& steps, int closed) const;

 private:
  MarketRules rules_;
  double surplus_loss_ = 0;
  double shortage_loss_ = 0;
  double mean_half_width_ = 0;        // between the two imbalance prices
  double mean_imbalance_spread_ = 0;  // their middle, less the market's
  double imbalance_persistence_ = 0;  // of that, from one step to the next
  double intraday_persistence_ = 0;   // of the intraday price less the day-ahead price
};

}  // namespace hpp::intraday
