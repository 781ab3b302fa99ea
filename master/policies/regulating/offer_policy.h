#pragma once

#include "policies/regulating/regulating_settings.h"
#include "simulation/simulator.h"

namespace hpp {

// The methods `robust` and `all_activated`.
class OfferPolicy : public TradingPolicy {
 public:
  OfferPolicy(const Forecaster& forecaster, const RegulatingRules& rules, const OfferStrategy& strategy);

  double relative_cost() const override { return strategy_.all_called ? 20 : 30; }

 protected:
  DayResult play(const DayTask& task) const override;
  Bid plan(const DayTask& task) const override;
  void check_plan(const KnownData& known, Day day, MissingData& missing) const override;

 private:
  RegulatingRules rules_;
  OfferStrategy strategy_;
};

}  // namespace hpp
