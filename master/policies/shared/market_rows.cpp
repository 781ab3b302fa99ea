#include "policies/shared/market_rows.h"

namespace hpp {

std::vector<lp::Variable> add_day_ahead(const Grid& grid, int steps, int shared_steps, lp::Model& model) {
  std::vector<lp::Variable> positions;
  positions.reserve(steps);
  for (int step = 0; step < steps; ++step)
    positions.push_back(step % shared_steps == 0 ? model.continuous(-grid.import_mw, grid.export_mw)
                                                 : positions.back());
  return positions;
}

void add_imbalance(const lp::Expression& imbalance_mw, double most_mw, double surplus_price, double shortage_price,
                   double step_hours, lp::Model& model) {
  const lp::Variable surplus_mw = model.add(lp::Column{0, most_mw, -step_hours * surplus_price});
  const lp::Variable shortage_mw = model.add(lp::Column{0, most_mw, step_hours * shortage_price});
  model.add(equal(imbalance_mw, surplus_mw - shortage_mw));
  if (surplus_price <= shortage_price) return;
  const lp::Variable is_surplus = model.binary();
  model.add(surplus_mw <= most_mw * is_surplus);
  model.add(shortage_mw <= most_mw * (1 - is_surplus));
}

}  // namespace hpp
