#pragma once

#include "policies/reserve/planning.h"
#include "simulation/simulator.h"

namespace hpp {

inline constexpr const char* kCapacityAssumption = "Capacity prices were taken as known, and every bid as accepted.";

inline constexpr const char* kHydrogenNote =
    "A daily minimum or hydrogen storage takes the slower general path, and lies outside the causal guarantee.";

// The planner must outlive it.
class ReservePolicy : public TradingPolicy {
 public:
  ReservePolicy(const ReservePlanner& planner, const ReserveStrategy& strategy);

  double relative_cost() const override;
  bool uses_seed() const override {
    return strategy_.method == ReserveMethod::stochastic || strategy_.price_scenarios > 0;
  }

 private:
  DayResult play(const DayTask& task) const override;
  Bid plan(const DayTask& task) const override;
  void note_absent(const MarketData& data, std::vector<std::string>& names) const override;
  void check_outcome(const MarketData& data, Day day, MissingData& missing) const override {
    planner_.real_day(data, day, missing);
  }

  const ReservePlanner& planner_;
  ReserveStrategy strategy_;
};

}  // namespace hpp
