#pragma once

#include "trading/reserve/planning.h"

namespace hpp {

// The planner must outlive it.
class ReservePolicy : public Policy {
 public:
  ReservePolicy(const ReservePlanner& planner, const ReserveStrategy& strategy)
      : planner_(planner), strategy_(strategy) {}

  void require_series(const MarketData& data) const override;
  std::optional<std::string> lacks(const MarketData& data, Day day) const override;
  Fingerprint fingerprint(const MarketData& data, Day day) const override {
    return planner_.fingerprint(data, strategy_, day);
  }
  double relative_cost() const override;
  bool uses_seed() const override {
    return strategy_.method == ReserveMethod::stochastic || strategy_.price_scenarios > 0;
  }
  DayResult run_day(const DayTask& task) const override;
  Bid bid(const DayTask& task) const override;

 private:
  const ReservePlanner& planner_;
  ReserveStrategy strategy_;
};

}  // namespace hpp
