#pragma once

#include "forecast/synthetic_market.h"
#include "markets/day_ahead/bid_curve.h"
#include "support/scheme_day.h"

namespace hpp::test {

// A small hybrid plant in all markets of the portfolio scheme.
class PortfolioDay : public SchemeDay {
 public:
  explicit PortfolioDay(const std::vector<std::string>& overrides = {}, const char* date = "2024-03-20",
                        const std::vector<std::string>& without = {})
      : SchemeDay(kSettings, overrides, date, without) {
    data = synthetic_stacked_market(calendar(), day - 30, day + 1, 3);
  }

  static constexpr const char* kSettings = R"(
      timezone = "Europe/Amsterdam"
      data.files = ["unused.csv"]
      backtest.history_days = 20
      market = { scheme = "portfolio", fcr = {}, afrr = {}, intraday = {} }
      solver = { gap = 0.05, effort = 0.2 }
      plant.grid = { export_mw = 12, import_mw = 12 }
      plant.wind.capacity_mw = 10
      plant.battery = { energy_mwh = 8, charge_mw = 4, discharge_mw = 4, charge_efficiency = 0.95, discharge_efficiency = 0.9 }
      plant.electrolyzer = { curve = [[0.5, 10], [3, 54]], standby_mw = 0.05, start_cost_eur = 100, hydrogen_eur_per_kg = 3 }
      policy = { forecast = {}, perfect = {}, stochastic = { scenarios = 7 }, robust = { scenarios = 7 } })";
};

inline std::map<Time, BidCurve> curves_of(const DayResult& result) {
  std::map<Time, BidCurve> curves;
  for (const PricedBid& bid : result.bids) {
    if (bid.market == BidMarket::day_ahead) curves[bid.span.start].push_back({bid.price, bid.mw});
  }
  return curves;
}

inline const std::vector<std::string> kBatteryAlone{"wind", "electrolyzer"};

}  // namespace hpp::test
