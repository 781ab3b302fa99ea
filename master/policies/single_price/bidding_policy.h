#pragma once

#include "policies/single_price/bidder.h"
#include "simulation/simulator.h"

namespace hpp::single_price {

inline constexpr ImbalanceRule kOnePrice{Series::imbalance_price, Series::imbalance_price};

// What a scheme's policies share. The forecaster's plant has the tariff only if that is on metered imports.
struct Market {
  MarketRules rules;
  double purchase_tariff_eur_per_mwh = 0;
  Forecaster forecaster;
  Setting replay_key;  // for a refusal that can wait until a policy is run
};

// Every method but `perfect`. The market must outlive it.
class BiddingPolicy : public TradingPolicy {
 public:
  BiddingPolicy(const Market& market, const Strategy& strategy);

  void require_series(const MarketData& data) const override;
  double relative_cost() const override;
  bool uses_seed() const override;
  bool remembers() const override { return strategy_.adaptive; }

 protected:
  DayResult play(const DayTask& task) const override;
  Bid plan(const DayTask& task) const override;
  void check_plan(const KnownData& known, Day day, MissingData& missing) const override;

 private:
  double radius_at_gate(const DayTask& task) const;

  const Market& market_;
  Strategy strategy_;
};

}  // namespace hpp::single_price
