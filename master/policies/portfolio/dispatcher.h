#pragma once

#include "policies/intraday/generation_outlook.h"
#include "policies/portfolio/imbalance_forecast.h"
#include "policies/portfolio/price_caution.h"
#include "policies/portfolio/rolling_basis.h"
#include "simulation/policy.h"

namespace hpp::portfolio {

// How a robust plan backs its reserves in one step. The dispatch keeps to that.
struct Backing {
  Directed<double> by_battery_mw;  // of aFRR
  bool electrolyzer_is_on = false;
};

// Trades and schedules the plant through the day. Each time it solves the rest of the day on the latest forecast, and
// acts on one step. It sees no call before it has happened.
class Dispatcher {
 public:
  // The outlook gives the mean calls and the availability, and outlives this. A robust policy also gives each step's
  // backing.
  Dispatcher(const Briefing& briefing, const Strategy& strategy, const DayOutlook& outlook,
             std::vector<Backing> backing);

  // What to sell for a step in the intraday market.
  double trade_mw(const Situation& now, int step);
  void skip_trade(int step) { first_tradable_ = step + 1; }
  // The latest trade, and the plan for the rest of the day that it rests on.
  Bid report(const Portfolio& held) const;
  Dispatch schedule(const Situation& now, const StepView& seen);
  // The budgets that the calls before `step` have left, in steps of full calls. One that is overspent is negative.
  Directed<double> budget_left(const Portfolio& portfolio, int step) const;

 private:
  struct Solved {
    Time at = 0;
    Dispatch schedule;
    double trade_mw = 0;
    double trade_price = 0;  // that is expected
    int first_step = 0;
    double profit_eur = 0;
    Path expected;  // these three by step, from the first
    std::vector<AssetValues> assets;
    std::vector<double> deviations_mw;
  };

  std::vector<double> available_mw(const Situation& now);
  Program rest_of_day(const Situation& now, std::span<const double> prices);
  void keep_spare_cycles(Program& program) const;
  void add_guards(const Situation& now, Program& program) const;
  Solved solve(const Situation& now, std::optional<int> traded_step, const StepView* seen);

  const Briefing& briefing_;
  const Strategy& strategy_;
  Steps steps_;
  const DayOutlook& outlook_;
  std::vector<Backing> backing_;
  std::optional<DayStart> opening_;  // the levels that the day must restore
  int first_tradable_;               // the steps before it have had their last trade
  int metered_ = 0;
  std::optional<intraday::GenerationOutlook> generation_;
  std::optional<ImbalanceForecast> imbalance_;
  std::optional<PriceCaution> caution_;
  RollingBasis basis_;
  std::optional<Solved> last_trade_;
};

}  // namespace hpp::portfolio
