#pragma once

#include "markets/market.h"

namespace hpp {

// Each step can be traded once, an hour before it starts, at its mean intraday price. A step without a price cannot.
class IntradayMarket : public Market {
 public:
  // A closed market takes no trades, and leaves its price column empty.
  explicit IntradayMarket(bool is_open) : is_open_(is_open) {}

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
  double price(const RealDay& real, int step) const {
    return is_open_ ? real.mean(Series::intraday_price, step) : kMissing;
  }

  bool is_open_;
};

}  // namespace hpp
