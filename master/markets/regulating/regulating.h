#pragma once

#include "markets/market.h"

namespace hpp {

inline constexpr const char* kUpOfferColumn = "regulating_up_mw";
inline constexpr const char* kDownOfferColumn = "regulating_down_mw";

struct RegulatingRules {
  double minimum_offer_mw = 5;
  double deviation_cost_eur_per_mwh = 0;  // for output that differs from the latest plan
};

// The direction in which offers are called: the one with the larger volume, if its price left the day-ahead price.
Call real_call(const RealDay& real, int step);

// Voluntary offers of regulating power, with a plan of output. They are made at 22:00 on the day before, and can be
// changed at noon for the steps from 13:00 on. An offer is called in full, and is paid the regulating price.
class RegulatingMarket : public Market {
 public:
  explicit RegulatingMarket(const RegulatingRules& rules) : rules_(rules) {}

  SeriesNeeds series() const override {
    return {.outcome = {Series::regulating_up_volume, Series::regulating_down_volume}};
  }
  Columns columns() const override;
  std::vector<std::string> assumptions(const MarketData& /*data*/) const override {
    return {"An offer was called in full whenever its direction was regulated, and did not move the regulating price."};
  }
  std::vector<Gate> gates(const Calendar& calendar, Day day) const override;
  void clear(const Gate& gate, const RealDay& /*real*/, const Portfolio& bids, Portfolio& held) const override {
    gate.accept(bids.regulating, held.regulating);
  }
  void add_duty(const RealDay& real, int step, const Portfolio& held, StepDuty& duty) const override {
    duty.called_mw += held.regulating[step].called_mw(real_call(real, step));
  }
  void settle(const RealDay& real, Delivery& delivery, DayBook& book) const override;
  std::optional<HindsightTrades> add_trades(const RealDay& real, const Grid& grid, lp::Model& model) const override;

 private:
  RegulatingRules rules_;
};

}  // namespace hpp
