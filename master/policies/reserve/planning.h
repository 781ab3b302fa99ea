#pragma once

#include <memory>

#include "policies/reserve/outlook.h"
#include "policies/reserve/plan_day.h"
#include "policies/reserve/real_day.h"
#include "simulation/forecaster.h"

namespace hpp {

// The mean over equally likely day-ahead prices, with the plant's own energy bids as activation prices. Profit is
// linear in all three, so planning on their means maximises the expected profit.
void set_energy_prices(const std::vector<std::vector<double>>& scenarios, DayPrices& prices);

// A day as it stands once the bids are in.
struct GateClosure {
  DayProblem problem;
  std::unique_ptr<Outlook> outlook;
  PlannedDay planned;
};

// From a case's data to a day's bids, for all of its policies.
class ReservePlanner {
 public:
  ReservePlanner(Forecaster forecaster, const ReserveRules& rules)
      : forecaster_(std::move(forecaster)), rules_(rules) {}

  const Forecaster& forecaster() const { return forecaster_; }
  const ReserveRules& rules() const { return rules_; }

  std::vector<RealStep> real_day(const MarketData& data, Day day, MissingData& missing) const;
  GateClosure plan(DayTask task, const ReserveStrategy& strategy) const;

 private:
  void plan_with_hindsight(const DayTask& task, GateClosure& gate) const;

  Forecaster forecaster_;
  ReserveRules rules_;
};

}  // namespace hpp
