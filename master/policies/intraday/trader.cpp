#include "policies/intraday/trader.h"

namespace hpp::intraday {

Horizon Gate::horizon(const std::vector<double>& day_ahead_prices, const std::vector<double>& available_mw) const {
  Horizon whole{start, step_hours};
  whole.steps.reserve(available_mw.size());
  for (size_t t = 0; t < available_mw.size(); ++t)
    whole.steps.push_back({.available_mw = available_mw[t], .prices = price_outlook.around(day_ahead_prices[t])});
  return whole;
}

}  // namespace hpp::intraday
