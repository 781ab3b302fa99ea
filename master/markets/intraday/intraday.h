#pragma once

#include "markets/market.h"

namespace hpp {

struct IntradayRules {
  int lead_seconds = kHour;
  double spread_eur_per_mwh = 0;  // paid on each MWh, either way
  Series price = Series::intraday_price;
  bool is_index = false;  // the price is not known when the trade is made, so every step must have one
  double lot_mw = 0;

  // A trade may rest only on steps that have ended, so the lead is rounded up to whole ones.
  int lead_steps(int step_seconds) const { return (lead_seconds + step_seconds - 1) / step_seconds; }
};

// Each step can be traded once, some time before it starts, at its mean intraday price. A step without a price cannot.
class IntradayMarket : public Market {
 public:
  // A closed market takes no trades, and leaves its price column empty.
  explicit IntradayMarket(bool is_open, const IntradayRules& rules = {}) : is_open_(is_open), rules_(rules) {}

  SeriesNeeds series() const override;
  void check_day(const RealDay& real, MissingData& missing) const override;
  Columns columns() const override;
  std::vector<std::string> assumptions(const MarketData& data) const override;
  std::vector<Gate> gates(const Calendar& calendar, Day day) const override;
  void clear(const Gate& gate, const RealDay& /*real*/, const Portfolio& bids, Portfolio& held) const override {
    gate.accept(bids.intraday_mw, held.intraday_mw);
  }
  void add_duty(const RealDay& /*real*/, int step, const Portfolio& held, StepDuty& duty) const override {
    duty.position_mw += held.intraday_mw[step];
  }
  void settle(const RealDay& real, Delivery& delivery, DayBook& book) const override;
  std::optional<HindsightTrades> add_trades(const RealDay& real, const Grid& grid, lp::Model& model) const override;

 private:
  double price(const RealDay& real, int step) const { return is_open_ ? real.mean(rules_.price, step) : kMissing; }

  bool is_open_;
  IntradayRules rules_;
};

}  // namespace hpp
