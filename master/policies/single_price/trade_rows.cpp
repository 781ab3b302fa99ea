#include "policies/single_price/trade_rows.h"

#include <algorithm>

#include "plant/imbalance_rows.h"
#include "settlement/plant_state.h"
#include "support/tolerances.h"

namespace hpp::single_price {

Trade add_trade(const TradingDay& day, const lp::Expression& sold_mw, lp::Model& model) {
  const Grid& grid = day.plant().grid;
  const double tariff_eur_per_mw = day.step_hours * day.purchase_tariff_eur_per_mwh;
  return {sold_mw, add_purchase(sold_mw, grid.import_mw + grid.export_mw, tariff_eur_per_mw, model)};
}

std::vector<PlantStep> add_assets(const TradingDay& day, std::span<const double> available_mw, lp::Model& model,
                                  const std::vector<StateColumns>& states) {
  const DispatchRules rules{.states = states, .state_before = day.start.electrolyzer};
  std::vector<PlantStep> steps = day.soft ? add_soft_plant(day.plant(), available_mw, day.step_hours, model, rules)
                                          : add_plant(day.plant(), available_mw, day.step_hours, model, rules);
  for (const PlantStep& step : steps) add_import_tariff(day.plant().grid, step.exchange_mw(), day.step_hours, model);
  return steps;
}

std::vector<PlantStep> add_outcome(const TradingDay& day, const Outcome& outcome,
                                   const std::vector<lp::Expression>& day_ahead_mw, lp::Model& model) {
  std::vector<PlantStep> steps = add_assets(day, outcome.available_mw, model);
  for (size_t t = 0; t < steps.size(); ++t) {
    const lp::Expression imbalance_mw = steps[t].exchange_mw() - day_ahead_mw[t];
    if (day.purchase_tariff_eur_per_mwh > 0) add_trade(day, imbalance_mw, model);
    model.add_cost(-day.step_hours *
                   (outcome.market_price[t] * day_ahead_mw[t] + outcome.surplus_price[t] * imbalance_mw));
  }
  return steps;
}

double most_electrolysis_mw(const Plant& plant) {
  if (!plant.electrolyzer) return 0;
  const double compressor_mwh_per_kg = plant.hydrogen_storage ? plant.hydrogen_storage->compressor_kwh_per_kg / 1e3 : 0;
  double most_kg_per_h = 0;
  for (const CurvePoint& point : plant.electrolyzer->curve) {
    most_kg_per_h = std::max(most_kg_per_h, point.hydrogen_kg_per_h);
  }
  return plant.electrolyzer->max_mw() + compressor_mwh_per_kg * most_kg_per_h;
}

double sale_limit_mw(const TradingDay& day) {
  return std::min(day.plant().grid.export_mw, day.capacity_mw + day.plant().battery.discharge_mw);
}

Schedule schedule_at(const std::vector<PlantStep>& steps, const Outcome& outcome, std::span<const double> point) {
  Schedule schedule;
  for (size_t t = 0; t < steps.size() && !point.empty(); ++t) {
    const AssetValues assets = steps[t].at(point);
    const bool holds_back = assets.generation_mw < outcome.available_mw[t] - tolerance::kViolationMw;
    schedule.push_back({assets, holds_back || outcome.surplus_price[t] < 0});
  }
  return schedule;
}

std::vector<double> values_at(const std::vector<lp::Variable>& columns, std::span<const double> point) {
  std::vector<double> values;
  for (size_t k = 0; k < columns.size() && !point.empty(); ++k) values.push_back(point[columns[k].column]);
  return values;
}

}  // namespace hpp::single_price
