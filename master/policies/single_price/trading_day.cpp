#include "policies/single_price/trading_day.h"

namespace hpp::single_price {

BidPlan with_terminal_constraints(TradingDay day, const std::function<BidPlan(const TradingDay&)>& plan) {
  BidPlan firm = plan(day);
  const Battery& battery = day.plant().battery;
  const bool has_constraints = day.plant().tracks_hydrogen() || battery.end_mwh() > battery.min_mwh();
  if (!firm.day_ahead_mw.empty() || !has_constraints) return firm;
  day.soft = true;
  BidPlan soft = plan(day);
  soft.soft = !soft.day_ahead_mw.empty();
  return soft;
}

}  // namespace hpp::single_price
