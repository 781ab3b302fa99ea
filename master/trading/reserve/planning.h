#pragma once

#include <map>
#include <memory>

#include "trading/reserve/outlook.h"
#include "trading/reserve/plan_day.h"
#include "trading/reserve/real_day.h"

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
  ReservePlanner(Setup setup, const ReserveRules& rules) : setup_(std::move(setup)), rules_(rules) {}

  const Setup& setup() const { return setup_; }
  const ReserveRules& rules() const { return rules_; }
  std::vector<PowerSource> sources() const { return sources_of(setup_.wind_mw, setup_.solar_mw); }

  // Notes what plan() would lack.
  void check(const MarketData& data, const ReserveStrategy& strategy, Day day, MissingData& missing) const;
  GateClosure plan(const DayTask& task, const ReserveStrategy& strategy) const;
  Fingerprint fingerprint(const MarketData& data, const ReserveStrategy& strategy, Day day) const;
  // What flatters a plan, a sentence each.
  std::vector<std::string> assumptions(const ReserveStrategy& strategy) const;

 private:
  PriceMethod price_method(const ReserveStrategy& strategy) const;
  KnownData known_at_gate(const MarketData& data, const ReserveStrategy& strategy, Day day) const;
  const PriceForecast& price_forecast(const MarketData& data, const KnownData& known, PriceMethod method,
                                      Day day) const;
  void plan_with_hindsight(const DayTask& task, GateClosure& gate) const;

  Setup setup_;
  ReserveRules rules_;
  // The lasso takes longer than most plans, so policies share it. The key holds all that it depends on.
  mutable std::map<std::tuple<Day, PriceMethod, Fingerprint>, PriceForecast> price_forecasts_;
};

}  // namespace hpp
