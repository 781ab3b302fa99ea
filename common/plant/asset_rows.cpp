#include "plant/asset_rows.h"

#include <algorithm>

#include "plant/imbalance_rows.h"

namespace hpp {
namespace {

constexpr double kKwPerMw = 1000;

lp::Expression rested_mwh(const Battery& battery, const lp::Expression& before_mwh, double step_hours) {
  const double kept = battery.kept_share(step_hours);
  return kept * before_mwh + (1 - kept) * battery.min_mwh();
}

// Charge and discharge as columns of their own.
void add_flows(const Battery& battery, double step_hours, BatteryRule rule, BatteryStep& step, lp::Model& model) {
  const double wear_eur_per_mw = battery.wear_cost_eur(1, step_hours);
  const lp::Variable charge_mw = model.add(lp::Column{0, battery.charge_mw, wear_eur_per_mw});
  const lp::Variable discharge_mw = model.add(lp::Column{0, battery.discharge_mw, wear_eur_per_mw});
  const lp::Expression drawn_mw = discharge_mw / battery.discharge_efficiency - battery.charge_efficiency * charge_mw;
  model.add(equal(step.level_mwh, rested_mwh(battery, step.level_before_mwh, step_hours) - step_hours * drawn_mw));
  step.output_mw = discharge_mw - charge_mw;
  step.charge_mw = charge_mw;
  step.discharge_mw = discharge_mw;
  if (!battery.has_losses()) return;
  if (rule == BatteryRule::one_way) {
    step.discharging = model.binary();
    model.add(discharge_mw <= battery.discharge_mw * *step.discharging);
    model.add(charge_mw <= battery.charge_mw * (1 - *step.discharging));
  } else if (battery.charge_mw > 0 && battery.discharge_mw > 0) {
    model.add(charge_mw / battery.charge_mw + discharge_mw / battery.discharge_mw <= 1);
  }
}

}  // namespace

double least_level_mwh(const Battery& battery, bool last_step) {
  return last_step ? std::max(battery.min_mwh(), battery.end_mwh()) : battery.min_mwh();
}

std::vector<BatteryStep> add_battery(const Battery& battery, int steps, double step_hours, lp::Model& model,
                                     BatteryRule rule) {
  std::vector<BatteryStep> result;
  lp::Expression before_mwh = battery.start_mwh();
  for (int t = 0; t < steps; ++t) {
    const double least_mwh = least_level_mwh(battery, t == steps - 1);
    const lp::Variable level_mwh = model.continuous(least_mwh, battery.max_mwh());
    BatteryStep step{(rested_mwh(battery, before_mwh, step_hours) - level_mwh) / step_hours, before_mwh, level_mwh,
                     least_mwh};
    if (battery.has_losses() || battery.wear_cost_eur_per_mwh > 0 || battery.cycles_per_day)
      add_flows(battery, step_hours, rule, step, model);
    before_mwh = level_mwh;
    result.push_back(std::move(step));
  }
  return result;
}

void add_charge_curve(const Battery& battery, const lp::Expression& before_mwh, const lp::Expression& charge_mw,
                      lp::Model& model) {
  if (battery.energy_mwh == 0) return;
  for (size_t k = 1; k < battery.charge_curve.size(); ++k) {
    const ChargeLimit& from = battery.charge_curve[k - 1];
    const ChargeLimit& to = battery.charge_curve[k];
    const double slope = (to.share - from.share) / (to.soc - from.soc);
    model.add(charge_mw <= battery.charge_mw * (from.share + slope * (before_mwh / battery.energy_mwh - from.soc)));
  }
}

void add_battery_limits(const Battery& battery, const BatteryStep& step, lp::Model& model) {
  if (!step.charge_mw) model.add(between(-battery.charge_mw, step.output_mw, battery.discharge_mw));
  add_charge_curve(battery, step.level_before_mwh, -step.output_mw, model);
}

void add_battery_headroom(const Battery& battery, const BatteryStep& step, double step_hours,
                          const lp::Expression& up_mw, const lp::Expression& down_mw, lp::Model& model) {
  model.add(step.output_mw + up_mw <= battery.discharge_mw);
  if (battery.has_losses()) {
    const lp::Expression spare_mw =
        (rested_mwh(battery, step.level_before_mwh, step_hours) - step.least_level_mwh) / step_hours;
    model.add(step.output_mw + up_mw <= battery.discharge_efficiency * spare_mw);
    // Below the least level, the headroom is the charging that can be left out.
    if (step.least_level_mwh > battery.min_mwh())
      model.add(step.output_mw + up_mw <= spare_mw / battery.charge_efficiency);
  } else {
    model.add(up_mw <= (step.level_mwh - step.least_level_mwh) / step_hours);
  }
  model.add(step.output_mw - down_mw >= -battery.charge_mw);
  if (battery.has_losses()) {
    const lp::Expression free_mwh = battery.max_mwh() - rested_mwh(battery, step.level_before_mwh, step_hours);
    model.add(down_mw - step.output_mw <= free_mwh / (step_hours * battery.charge_efficiency));
  } else {
    model.add(down_mw <= (battery.max_mwh() - step.level_mwh) / step_hours);
  }
  add_charge_curve(battery, step.level_before_mwh, down_mw - step.output_mw, model);
}

ElectrolyzerState StateColumns::at(std::span<const double> point) const {
  if (point[on.column] > 0.5) return ElectrolyzerState::on;
  return point[awake.column] > 0.5 ? ElectrolyzerState::standby : ElectrolyzerState::off;
}

std::vector<StateColumns> add_electrolyzer_states(const Electrolyzer& electrolyzer, int steps, lp::Model& model,
                                                  std::optional<ElectrolyzerState> before) {
  std::vector<StateColumns> states;
  for (int t = 0; t < steps; ++t) {
    StateColumns state{model.binary(), model.binary()};
    model.add(state.on <= state.awake);
    if (t > 0 || before == ElectrolyzerState::off) {
      const lp::Expression was_awake = t > 0 ? lp::Expression(states.back().awake) : 0;
      const lp::Variable start = model.add(lp::Column{0, 1, electrolyzer.start_cost_eur});
      model.add(start >= state.awake - was_awake);
      model.add(state.standby() <= was_awake);
      state.begins = start;
    }
    states.push_back(state);
  }
  return states;
}

ElectrolyzerStep add_electrolyzer_load(const Electrolyzer& electrolyzer, lp::Variable on, double step_hours,
                                       lp::Model& model, bool with_headroom) {
  const std::vector<CurvePoint>& curve = electrolyzer.curve;
  const double range_mw = electrolyzer.max_mw() - electrolyzer.min_mw();
  lp::Expression above_min_mw;
  lp::Expression hydrogen_kg_per_h = curve.front().hydrogen_kg_per_h * on;
  for (size_t k = 1; k < curve.size(); ++k) {
    const double width_mw = curve[k].load_mw - curve[k - 1].load_mw;
    const lp::Variable part_mw = model.continuous(0, width_mw);
    // The headroom below holds a single segment.
    if (curve.size() > 2 || !with_headroom) model.add(part_mw <= width_mw * on);
    above_min_mw += part_mw;
    hydrogen_kg_per_h += (curve[k].hydrogen_kg_per_h - curve[k - 1].hydrogen_kg_per_h) / width_mw * part_mw;
  }
  model.add_cost(-step_hours * electrolyzer.margin_eur_per_kg() * hydrogen_kg_per_h);
  ElectrolyzerStep step{.load_mw = electrolyzer.min_mw() * on + above_min_mw,
                        .hydrogen_kg = step_hours * hydrogen_kg_per_h};
  if (!with_headroom) return step;
  step.headroom_up_mw = model.continuous(0, range_mw);
  step.headroom_down_mw = model.continuous(0, range_mw);
  model.add(step.headroom_up_mw <= above_min_mw);
  model.add(step.headroom_down_mw + above_min_mw <= range_mw * on);
  return step;
}

std::vector<StorageStep> add_hydrogen_delivery(const Plant& plant, const std::vector<lp::Expression>& made_kg,
                                               double step_hours, lp::Model& model,
                                               std::optional<double> shortfall_eur_per_kg) {
  const Electrolyzer& electrolyzer = *plant.electrolyzer;
  const std::optional<HydrogenStorage>& tank = plant.hydrogen_storage;
  const auto require = [&](lp::Expression amount_kg, double least_kg, double share_of_price) {
    if (least_kg <= 0) return;
    if (shortfall_eur_per_kg) amount_kg += model.add(lp::Column{0, least_kg, share_of_price * *shortfall_eur_per_kg});
    model.add(amount_kg >= least_kg);
  };
  std::vector<StorageStep> steps;
  lp::Expression delivered_kg;
  for (const lp::Expression& made : made_kg) {
    StorageStep step{0, made, 0};
    if (tank) {
      const lp::Variable in_kg = model.continuous(0, step_hours * electrolyzer.curve.back().hydrogen_kg_per_h);
      const lp::Variable out_kg = model.continuous(0, step_hours * tank->outflow_kg_per_h);
      step = {tank->compressor_kwh_per_kg / kKwPerMw / step_hours * in_kg, made - in_kg + out_kg,
              model.continuous(0, tank->capacity_kg)};
      model.add(in_kg <= made);
      model.add(equal(step.stored_kg, (steps.empty() ? tank->start_kg : steps.back().stored_kg) + in_kg - out_kg));
      model.add_cost(electrolyzer.hydrogen_eur_per_kg * (in_kg - out_kg));
    }
    delivered_kg += step.delivered_kg;
    steps.push_back(std::move(step));
  }
  require(delivered_kg, electrolyzer.daily_minimum_kg, 1);
  if (tank && !steps.empty()) require(steps.back().stored_kg, tank->end_kg, 0.1);
  return steps;
}

void add_import_tariff(const Grid& grid, const lp::Expression& exchange_mw, double step_hours, lp::Model& model) {
  if (grid.import_tariff_eur_per_mwh == 0 || grid.import_mw == 0) return;
  add_purchase(exchange_mw, grid.import_mw, step_hours * grid.import_tariff_eur_per_mwh, model);
}

}  // namespace hpp
