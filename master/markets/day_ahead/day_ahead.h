#pragma once

#include "markets/day_ahead/bid_curve.h"
#include "markets/market.h"

namespace hpp {

// The auction on the day before. A quantity is accepted at any price, and a curve at its volume for the step's price.
class DayAheadMarket : public Market {
 public:
  explicit DayAheadMarket(double purchase_tariff_eur_per_mwh = 0, int gate = kNoon)
      : tariff_eur_per_mwh_(purchase_tariff_eur_per_mwh), gate_(gate) {}

  std::vector<Gate> gates(const Calendar& calendar, Day day) const override {
    return {{MarketKind::day_ahead, calendar.gate_closure(day, gate_), 0, calendar.steps(day).count}};
  }
  void clear(const Gate& gate, const RealDay& real, const Portfolio& bids, Portfolio& held) const override {
    gate.accept(bids.day_ahead_mw, held.day_ahead_mw);
    clear_curves(real, bids.priced, held);
  }
  void add_duty(const RealDay& /*real*/, int step, const Portfolio& held, StepDuty& duty) const override {
    duty.position_mw += held.day_ahead_mw[step];
  }
  void settle(const RealDay& real, Delivery& delivery, DayBook& book) const override {
    const double hours = real.steps.hours();
    const double sold_mw = delivery.portfolio.day_ahead_mw[delivery.step];
    book.earn("day_ahead_eur", hours * sold_mw * real.actual[delivery.step].day_ahead_price, Stage::first);
    book.earn("tariff_eur", tariff_eur_per_mwh_ * hours * std::min(0.0, sold_mw), Stage::first);
    book.put("day_ahead_mw", sold_mw);
  }

 private:
  double tariff_eur_per_mwh_;
  int gate_;
};

// Adds a position for each step, within the grid's limits. Every `shared_steps` steps have one column between them.
inline std::vector<lp::Variable> add_day_ahead(const Grid& grid, int steps, int shared_steps, lp::Model& model) {
  std::vector<lp::Variable> positions(steps);
  for (int t = 0; t < steps; ++t)
    positions[t] = t % shared_steps == 0 ? model.continuous(-grid.import_mw, grid.export_mw) : positions[t - 1];
  return positions;
}

}  // namespace hpp
