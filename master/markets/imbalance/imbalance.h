#pragma once

#include "markets/market.h"

namespace hpp {

// Settles whatever the meter shows beyond the step's duty, whether the plant was allowed to deviate or not.
class ImbalanceMarket : public Market {
 public:
  explicit ImbalanceMarket(double purchase_tariff_eur_per_mwh = 0) : tariff_eur_per_mwh_(purchase_tariff_eur_per_mwh) {}

  void settle(const RealDay& real, Delivery& delivery, DayBook& book) const override {
    const double hours = real.steps.hours();
    const ActualStep& actual = real.actual[delivery.step];
    const StepDuty& duty = delivery.duty;
    const double imbalance_mw = delivery.dispatch.assets.exchange_mw() - duty.position_mw - duty.called_mw;
    book.earn("tariff_eur", tariff_eur_per_mwh_ * hours * std::min(0.0, imbalance_mw));
    const double price = imbalance_mw > 0 ? actual.surplus_price : actual.shortage_price;
    // Only a policy that leaves no more than rounding errors may run without imbalance prices.
    book.earn("imbalance_eur", hours * imbalance_mw * (is_missing(price) ? actual.day_ahead_price : price));
    book.put("imbalance_mw", imbalance_mw);
  }

 private:
  double tariff_eur_per_mwh_;
};

}  // namespace hpp
