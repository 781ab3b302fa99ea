#include "policies/single_price/direction_model.h"

#include <algorithm>
#include <cmath>

#include "markets/day_ahead/day_ahead.h"
#include "policies/shared/profit.h"

namespace hpp::single_price {
namespace {

// Equation 18: the forecast, give or take what the battery and the electrolyzer could add. At a negative price the
// forecast may be left out.
void limit_bids(const TradingDay& day, const DirectionProblem& problem, const std::vector<lp::Variable>& bids,
                lp::Model& model) {
  const Plant& plant = day.plant();
  for (size_t first = 0; first < bids.size(); first += day.shared_steps) {
    const size_t end = std::min(first + day.shared_steps, bids.size());
    double forecast_mw = 0;
    double price = 0;
    for (size_t t = first; t < end; ++t) {
      forecast_mw += problem.forecast_mw[t] / static_cast<double>(end - first);
      price += problem.prices[t];
    }
    lp::Column& range = model.columns[bids[first].column];
    const double offered_mw = price < 0 ? 0 : std::min(forecast_mw, range.upper);
    range.lower = std::max(range.lower, offered_mw - plant.battery.charge_mw - most_electrolysis_mw(plant));
    range.upper = std::min(range.upper, forecast_mw + plant.battery.discharge_mw);
  }
}

DirectionStep flows_of(const Plant& plant, const PlantStep& assets, double available_mw) {
  const Battery& battery = plant.battery;
  const double electrolysis_mw = most_electrolysis_mw(plant);
  DirectionStep step{{assets.exchange_mw(), -std::min(plant.grid.import_mw, battery.charge_mw + electrolysis_mw),
                      std::min(plant.grid.export_mw, available_mw + battery.discharge_mw)},
                     {{assets.generation_mw, 0, available_mw}, {-assets.electrolyzer_mw, -electrolysis_mw, 0}}};
  step.battery = assets.battery;
  if (step.battery.charge_mw) {
    step.assets.push_back({*step.battery.discharge_mw, 0, battery.discharge_mw});
    step.assets.push_back({-*step.battery.charge_mw, -battery.charge_mw, 0});
  } else {
    step.assets.push_back({step.battery.output_mw, -battery.charge_mw, battery.discharge_mw});
  }
  return step;
}

// The size of an imbalance can be worth having, so it takes a binary to keep the purchase from being overstated.
void add_sign(const Trade& imbalance, DirectionStep& step, lp::Model& model) {
  step.surplus_mw = imbalance.sold_mw + imbalance.bought_mw;
  step.is_surplus = model.binary();
  model.add(step.surplus_mw <= std::max(0.0, step.exchange.most_mw + step.less_bid.most_mw) * step.is_surplus);
  model.add(imbalance.bought_mw <=
            std::max(0.0, -step.exchange.least_mw - step.less_bid.least_mw) * (1 - step.is_surplus));
}

// Equations 6 to 15, as if the scenario were certain.
DirectionScenario add_scenario(const TradingDay& day, const DirectionProblem& problem, const Scenario& generation,
                               DirectionModel& whole) {
  lp::Model& model = whole.stages.first;
  const std::vector<PlantStep> assets = add_assets(day, generation.outcome.available_mw, model, whole.states);
  DirectionScenario scenario{generation.probability};
  scenario.budget_price_eur = model.add(lp::Column{0, lp::kInfinity, problem.budget_hours / day.step_hours});
  for (size_t t = 0; t < assets.size(); ++t) {
    const lp::Variable bid_mw = whole.day_ahead_mw[t];
    DirectionStep& step =
        scenario.steps.emplace_back(flows_of(day.plant(), assets[t], generation.outcome.available_mw[t]));
    step.less_bid = {-bid_mw, -model.columns[bid_mw.column].upper, -model.columns[bid_mw.column].lower};
    const Trade imbalance = add_trade(day, step.exchange.mw - bid_mw, model);
    add_sign(imbalance, step, model);
    const lp::Expression stake_eur = whole.stakes_eur_per_mw[t] * imbalance.size_mw();
    const lp::Variable turned_eur = model.add(lp::Column{0, lp::kInfinity, 1});
    model.add(scenario.budget_price_eur + turned_eur >= 2 * stake_eur);
    model.add_cost(-day.step_hours * problem.prices[t] * assets[t].exchange_mw() - stake_eur);
  }
  return scenario;
}

// Scales what the objective has gained since `before`.
void weigh_new_costs(const std::vector<lp::Column>& before, double offset_before, double weight, lp::Model& model) {
  for (size_t j = 0; j < model.columns.size(); ++j) {
    const double old_cost = j < before.size() ? before[j].cost : 0;
    model.columns[j].cost = old_cost + weight * (model.columns[j].cost - old_cost);
  }
  model.offset = offset_before + weight * (model.offset - offset_before);
}

}  // namespace

DirectionModel::DirectionModel(const TradingDay& day, const DirectionProblem& problem)
    : tariff_eur_per_mw(day.step_hours * day.purchase_tariff_eur_per_mwh) {
  lp::Model& model = stages.first;
  const Plant& plant = day.plant();
  const int count = static_cast<int>(problem.prices.size());
  day_ahead_mw = add_day_ahead(plant.grid, count, day.shared_steps, model);
  limit_bids(day, problem, day_ahead_mw, model);
  for (int t = 0; t < count; ++t) {
    add_trade(day, day_ahead_mw[t], model);
    stakes_eur_per_mw.push_back(day.step_hours * problem.kappa * std::abs(problem.prices[t]));
  }
  if (plant.electrolyzer) states = add_electrolyzer_states(*plant.electrolyzer, count, model, day.start.electrolyzer);
  stages.priorities.assign(model.column_count(), 1);
  for (const Scenario& generation : problem.scenarios) {
    const std::vector<lp::Column> before = model.columns;
    const double offset_before = model.offset;
    scenarios.push_back(add_scenario(day, problem, generation, *this));
    weigh_new_costs(before, offset_before, generation.probability, model);
  }
  stages.priorities.resize(model.column_count());
  stages.gap_denominator = gap_denominator_eur(plant.grid, count * day.step_hours);
}

}  // namespace hpp::single_price
