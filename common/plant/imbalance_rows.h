#pragma once

#include "lp/model.h"

namespace hpp {

// Prices one step's deviation from its duty, which is at most `most_mw` either way. Where a surplus is paid more than a
// shortage costs, a binary keeps the model from having both at once.
inline void add_imbalance(const lp::Expression& imbalance_mw, double most_mw, double surplus_price,
                          double shortage_price, double step_hours, lp::Model& model) {
  const lp::Variable surplus_mw = model.add(lp::Column{0, most_mw, -step_hours * surplus_price});
  const lp::Variable shortage_mw = model.add(lp::Column{0, most_mw, step_hours * shortage_price});
  model.add(equal(imbalance_mw, surplus_mw - shortage_mw));
  if (surplus_price <= shortage_price) return;
  const lp::Variable is_surplus = model.binary();
  model.add(surplus_mw <= most_mw * is_surplus);
  model.add(shortage_mw <= most_mw * (1 - is_surplus));
}

// Returns a column that is at least the purchase in a net sale, and just that wherever it costs something.
inline lp::Variable add_purchase(const lp::Expression& sold_mw, double most_mw, double eur_per_mw, lp::Model& model) {
  const lp::Variable bought_mw = model.add(lp::Column{0, most_mw, eur_per_mw});
  model.add(sold_mw + bought_mw >= 0);
  return bought_mw;
}

}  // namespace hpp
