#include "policies/intraday/horizon.h"

#include <algorithm>

#include "lp/simplex.h"
#include "plant/imbalance_rows.h"
#include "support/error.h"

namespace hpp::intraday {
namespace {

ElectrolyzerState powered_state(const Electrolyzer& electrolyzer, ElectrolyzerState planned,
                                std::optional<ElectrolyzerState> before, double supply_mw) {
  using enum ElectrolyzerState;
  if (planned == on && supply_mw >= electrolyzer.min_mw()) return on;
  return planned != off && before != off && supply_mw >= electrolyzer.standby_mw ? standby : off;
}

std::vector<StateColumns> add_states(const Horizon& horizon, lp::Model& model) {
  const Plant& plant = horizon.start.plant;
  if (!plant.electrolyzer) return {};
  std::optional<ElectrolyzerState> state = horizon.start.electrolyzer;
  std::vector<StateColumns> columns = add_electrolyzer_states(*plant.electrolyzer, horizon.size(), model, state);
  const auto fix = [&](lp::Variable variable, bool value) {
    model.columns[variable.column] = {value ? 1.0 : 0.0, value ? 1.0 : 0.0};
  };
  for (int t = 0; t < horizon.size(); ++t) {
    const StepOutlook& step = horizon.steps[t];
    if (!step.state) continue;
    state = powered_state(*plant.electrolyzer, *step.state, state, step.available_mw + plant.grid.import_mw);
    fix(columns[t].on, state == ElectrolyzerState::on);
    fix(columns[t].awake, state != ElectrolyzerState::off);
  }
  return columns;
}

}  // namespace

std::vector<lp::Expression> Horizon::positions_mw() const {
  std::vector<lp::Expression> positions;
  positions.reserve(steps.size());
  for (const StepOutlook& step : steps) positions.emplace_back(step.position_mw);
  return positions;
}

Horizon Horizon::in(const Outcome& outcome) const {
  Horizon varied = *this;
  for (int t = 0; t < outcome.steps(); ++t) varied.steps[t].available_mw = outcome.available_mw[t];
  for (size_t t = 0; t < outcome.market_price.size(); ++t)
    varied.steps[t].prices = {outcome.market_price[t], outcome.surplus_price[t], outcome.shortage_price[t]};
  return varied;
}

std::vector<PlantStep> add_dispatch(const Horizon& horizon, const std::vector<lp::Expression>& positions_mw,
                                    BatteryRule rule, lp::Model& model) {
  const Plant& plant = horizon.start.plant;
  std::vector<double> available_mw(horizon.size());
  std::ranges::transform(horizon.steps, available_mw.begin(), &StepOutlook::available_mw);
  const DispatchRules rules{rule, add_states(horizon, model), horizon.start.electrolyzer};
  std::vector<PlantStep> steps = add_soft_plant(plant, available_mw, horizon.step_hours, model, rules);
  if (horizon.exact_end) {
    const lp::Variable excess_mwh = model.add(lp::Column{0, plant.battery.energy_mwh, kTerminalPenaltyEurPerMwh});
    model.add(steps.back().battery.level_mwh - excess_mwh <= plant.battery.end_mwh());
  }
  for (int t = 0; t < horizon.size(); ++t) {
    const StepPrices& prices = horizon.steps[t].prices;
    add_imbalance(steps[t].exchange_mw() - positions_mw[t], plant.grid.export_mw + plant.grid.import_mw, prices.surplus,
                  prices.shortage, horizon.step_hours, model);
    add_import_tariff(plant.grid, steps[t].exchange_mw(), horizon.step_hours, model);
  }
  return steps;
}

// Leave out the part of a step's charge and discharge that cancels in the level. For each MW of charge that saves the
// wear of 1 + round trip, and frees 1 - round trip, which is sold, or curtailed at the grid's limit.
bool wasting_could_pay(const Horizon& horizon) {
  const Plant& plant = horizon.start.plant;
  const Battery& battery = plant.battery;
  if (!battery.has_losses()) return false;
  const double round_trip = battery.charge_efficiency * battery.discharge_efficiency;
  const double break_even_price = -battery.wear_cost_eur_per_mwh * (1 + round_trip) / (1 - round_trip);
  // A battery that can exceed the export limit alone may have nothing to curtail.
  const double lowest_safe_price = battery.discharge_mw <= plant.grid.export_mw ? break_even_price : 0;
  return std::ranges::any_of(horizon.steps,
                             [&](const StepOutlook& step) { return step.prices.surplus < lowest_safe_price; });
}

std::vector<AssetValues> best_dispatch(const Horizon& horizon) {
  lp::Model model;
  const std::vector<PlantStep> steps = add_dispatch(horizon, horizon.positions_mw(), BatteryRule::relaxed, model);
  lp::Simplex simplex(model);
  if (simplex.solve() != lp::Status::optimal) throw SolverError("Clp found no dispatch, though there is always one");
  std::vector<AssetValues> values;
  values.reserve(steps.size());
  for (const PlantStep& step : steps) values.push_back(step.at(simplex.primal()));
  // The net output alone sets a real battery's level. The model's rows keep that level in range.
  const Battery& battery = horizon.start.plant.battery;
  values[0].battery_mwh =
      std::clamp(battery.level_after_mwh(battery.start_mwh(), values[0].battery_mw, horizon.step_hours),
                 battery.min_mwh(), battery.max_mwh());
  return values;
}

}  // namespace hpp::intraday
