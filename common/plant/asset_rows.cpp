#include "plant/asset_rows.h"

#include <algorithm>

namespace hpp {

double floor_mwh(const Battery& battery, bool last_step) {
  return last_step ? std::max(battery.min_mwh(), battery.end_mwh()) : battery.min_mwh();
}

std::vector<BatteryStep> add_battery(const Battery& battery, int steps, double step_hours, lp::Model& model) {
  std::vector<BatteryStep> result;
  lp::Expression before_mwh = battery.start_mwh();
  for (int t = 0; t < steps; ++t) {
    const double least_mwh = floor_mwh(battery, t == steps - 1);
    const lp::Variable level_mwh = model.continuous(least_mwh, battery.max_mwh());
    result.push_back({(before_mwh - level_mwh) / step_hours, before_mwh, level_mwh, least_mwh});
    before_mwh = level_mwh;
  }
  return result;
}

void add_battery_room(const Battery& battery, const BatteryStep& step, double step_hours, const lp::Expression& up_mw,
                      const lp::Expression& down_mw, lp::Model& model) {
  model.add(step.output_mw + up_mw <= battery.discharge_mw);
  model.add(up_mw <= (step.level_mwh - step.floor_mwh) / step_hours);
  model.add(step.output_mw - down_mw >= -battery.charge_mw);
  model.add(down_mw <= (battery.max_mwh() - step.level_mwh) / step_hours);
}

std::vector<StateColumns> add_electrolyzer_states(const Electrolyzer& electrolyzer, int steps, lp::Model& model) {
  std::vector<StateColumns> states;
  for (int t = 0; t < steps; ++t) {
    const StateColumns state{model.binary(), model.binary()};
    model.add(state.on <= state.awake);
    if (t > 0) {
      const lp::Variable start = model.add(lp::Column{0, 1, electrolyzer.start_cost_eur});
      model.add(start >= state.awake - states.back().awake);
      model.add(state.standby() <= states.back().awake);
    }
    states.push_back(state);
  }
  return states;
}

ElectrolyzerStep add_electrolyzer_load(const Electrolyzer& electrolyzer, lp::Variable on, double step_hours,
                                       lp::Model& model) {
  const std::vector<CurvePoint>& curve = electrolyzer.curve;
  const double range_mw = electrolyzer.max_mw() - electrolyzer.min_mw();
  lp::Expression above_min_mw;
  lp::Expression hydrogen_kg_per_h = curve.front().hydrogen_kg_per_h * on;
  for (size_t k = 1; k < curve.size(); ++k) {
    const double width_mw = curve[k].load_mw - curve[k - 1].load_mw;
    const lp::Variable part_mw = model.continuous(0, width_mw);
    if (curve.size() > 2) model.add(part_mw <= width_mw * on);  // a single segment is held by the room below
    above_min_mw += part_mw;
    hydrogen_kg_per_h += (curve[k].hydrogen_kg_per_h - curve[k - 1].hydrogen_kg_per_h) / width_mw * part_mw;
  }
  const ElectrolyzerStep step{electrolyzer.min_mw() * on + above_min_mw, model.continuous(0, range_mw),
                              model.continuous(0, range_mw)};
  model.add(step.room_up_mw <= above_min_mw);
  model.add(step.room_down_mw + above_min_mw <= range_mw * on);
  model.add_cost(-step_hours * electrolyzer.hydrogen_eur_per_kg * hydrogen_kg_per_h);
  return step;
}

}  // namespace hpp
