#include "planning/lone_battery.h"

#include <algorithm>
#include <map>

#include "dispatch/reserve_limits.h"
#include "storage/level_bands.h"
#include "storage/step_moves.h"

namespace hpp {
namespace {

bool is_empty(const LevelBand& band) { return band.low_mwh > band.high_mwh; }

LevelBand overlap(const LevelBand& a, const LevelBand& b) {
  return {std::max(a.low_mwh, b.low_mwh), std::min(a.high_mwh, b.high_mwh)};
}

LevelBand span_of(const ValueFunction& curve) {
  if (curve.empty()) return {lp::kInfinity, -lp::kInfinity};
  return {curve.segments().front().from.level_mwh, curve.segments().back().to.level_mwh};
}

// The levels around a step in which the battery is alone.
struct LoneStep {
  LevelBand before;
  LevelBand after;
  lp::Expression is_alone;
};

// The levels hold for larger reserves than the setting's too, since those only narrow them.
LoneStep lone_step(const StepRules& rules, StepSetting setting, bool is_first, const StateColumns& state) {
  const Battery& battery = rules.plant().battery;
  // So much is owed and available that the balance limits nothing, and the levels hold for any position and wind.
  const double ample_mw = battery.charge_mw + battery.discharge_mw + 1;
  setting.position_mw = ample_mw - setting.called_mw;
  setting.available_mw = 2 * ample_mw;
  const StepMoves step(rules, setting);
  const ValueFunction any =
      ValueFunction::flat(battery.min_mwh() - tolerance::kDispatchMw, battery.max_mwh() + tolerance::kDispatchMw);
  return {span_of(step.back(any)), span_of(step.forward(is_first ? ValueFunction::single(battery.start_mwh()) : any)),
          1 - state.on};
}

// The level between two steps keeps a distance from its upper limit (side 1) or its lower (side -1) for each of them in
// which the battery is alone. The second's distance counts in full, and the first's as far as both together allow.
lp::Row level_row(const Battery& battery, const lp::Expression& level_mwh, double side, const LoneStep& first,
                  const LoneStep& second) {
  const double limit_mwh = side > 0 ? battery.max_mwh() : battery.min_mwh();
  const auto distance_mwh = [&](const LevelBand& levels) {
    return is_empty(levels) ? 0 : std::max(0.0, side * (limit_mwh - (side > 0 ? levels.high_mwh : levels.low_mwh)));
  };
  const LevelBand both = overlap(first.after, second.before);
  const double second_mwh = distance_mwh(second.before);
  const double first_mwh = is_empty(both) ? distance_mwh(first.after) : distance_mwh(both) - second_mwh;
  return side * (limit_mwh - level_mwh) >= first_mwh * first.is_alone + second_mwh * second.is_alone;
}

}  // namespace

bool LoneBatteryRows::can_pay(const DispatchProblem& day) {
  constexpr int kFewSteps = 3;
  const Battery& battery = day.plant.battery;
  return kFewSteps * day.step_hours * whole_battery_span_mw(day, 0) > battery.max_mwh() - battery.min_mwh();
}

LoneBatteryRows::LoneBatteryRows(std::shared_ptr<const DispatchModel> model)
    : model_(std::move(model)), rules_(model_->day().plant, model_->day().step_hours) {
  std::map<std::vector<double>, int> by_activation;
  for (const Scenario& scenario : model_->day().scenarios) {
    first_alike_.push_back(by_activation.try_emplace(scenario.outcome.activation, first_alike_.size()).first->second);
  }
}

std::vector<lp::Row> LoneBatteryRows::rows(int scenario, std::span<const lp::Column> bounds) const {
  const DispatchProblem& day = model_->day();
  const Battery& battery = day.plant.battery;
  const DispatchColumns& columns = model_->dispatch_columns();
  const Plan least = model_->least_plan(bounds);
  const auto at_least_one_if = [](bool needed, const lp::Expression& sum) { return sum >= (needed ? 1 : -1); };
  std::vector<lp::Row> rows;
  LoneStep earlier;
  for (int t = 0; t < day.steps(); ++t) {
    const double activation = day.scenarios[scenario].outcome.activation[t];
    const StateColumns& state = columns.states[t];
    LoneStep step =
        lone_step(rules_, step_setting(day, least, t, 0, activation, ElectrolyzerState::off), t == 0, state);
    if (t == 0) {
      rows.push_back(at_least_one_if(is_empty(step.after), state.on));
    } else {
      for (const double side : {-1, 1})
        rows.push_back(level_row(battery, columns.battery[t].level_before_mwh, side, earlier, step));
      const bool not_twice = is_empty(overlap(earlier.after, step.before));
      rows.push_back(at_least_one_if(not_twice, columns.states[t - 1].on + state.on));
      rows.push_back(at_least_one_if(not_twice, columns.states[t - 1].awake + state.begins));
    }
    earlier = std::move(step);
  }
  return rows;
}

}  // namespace hpp
