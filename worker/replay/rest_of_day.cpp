#include "replay/rest_of_day.h"

#include <algorithm>

#include "replay/current_step.h"
#include "support/tolerances.h"

namespace hpp {
namespace {

// The first stage.
enum Now {
  kGeneration,
  kLevel,
  kLoad,
  kCompressor,
  kStored,
  kImbalance,
  kShortfall,
  kOn,
  kAwake,
  kNextOn,
  kNextAwake,
  kNowCount
};

// The plant with today's levels as its start, and only what is still owed as its minimum.
Plant plant_now(const StepProblem& problem) {
  Plant plant = problem.day.plant;
  if (plant.battery.energy_mwh > 0) plant.battery.soc_start = problem.battery_mwh / plant.battery.energy_mwh;
  plant.electrolyzer->daily_minimum_kg -= problem.delivered_kg;
  if (plant.hydrogen_storage) plant.hydrogen_storage->start_kg = problem.stored_kg;
  return plant;
}

// Half of what the same power costs as a broken promise.
double hydrogen_shortfall_eur_per_kg(const Electrolyzer& electrolyzer, double step_hours) {
  const double kg_per_mw = step_hours * electrolyzer.curve.back().hydrogen_kg_per_h / electrolyzer.max_mw();
  return kg_per_mw > 0 ? kBrokenPromiseEurPerMw / 2 / kg_per_mw : 0;
}

// The state that was asked for `ahead` steps from now, if any.
std::optional<ElectrolyzerState> fixed_state(const StepProblem& problem, int ahead) {
  if (ahead == 0) return state_asked_for(problem);
  if (problem.plan.electrolyzer.empty()) return {};
  return problem.plan.electrolyzer[problem.step + ahead];
}

}  // namespace

// Steps count from the current one.
class RestOfDay::Writer {
 public:
  Writer(const RestOfDay& rest, const Outcome& outcome)
      : problem_(rest.problem_),
        outcome_(outcome),
        plant_(plant_now(problem_)),
        hours_(problem_.day.step_hours),
        count_(problem_.day.steps() - problem_.step),
        model_{rest.stages_.first.columns} {
    battery_ = add_battery(plant_.battery, count_, hours_, model_);
    add_hydrogen();
    for (int k = 0; k < count_; ++k) add_step(k);
    const lp::Expression& end_mwh = battery_.back().level_mwh;
    model_.columns[end_mwh.terms.front().column].lower = plant_.battery.min_mwh();
    model_.add(end_mwh + hours_ * slack(kLastResortEur) >= battery_.back().least_level_mwh);
    if (rest.band_) {
      const lp::Expression outside_mwh = hours_ * slack(2 * kBrokenPromiseEurPerMw);
      model_.add(battery_[0].level_mwh + outside_mwh >= rest.band_->low_mwh);
      model_.add(battery_[0].level_mwh - outside_mwh <= rest.band_->high_mwh);
    }
    for (int k = 1; k < count_ && !rest.whole_states_; ++k) {
      for (const lp::Variable binary :
           {states_[k].on, states_[k].awake, battery_[k].discharging.value_or(states_[k].on)})
        model_.columns[binary.column].integer = false;
    }
  }

  lp::Model model() && { return std::move(model_); }

 private:
  lp::Expression slack(double eur_per_unit) { return model_.add(lp::Column{0, lp::kInfinity, eur_per_unit}); }
  void tie(Now column, const lp::Expression& value) { model_.add(equal(lp::Variable{column}, value)); }

  void add_hydrogen() {
    const Electrolyzer& unit = *plant_.electrolyzer;
    states_ =
        add_electrolyzer_states(unit, count_, model_, problem_.step == 0 ? problem_.day.state_before : std::nullopt);
    std::vector<lp::Expression> made_kg;
    for (int k = 0; k < count_; ++k) {
      loads_.push_back(add_electrolyzer_load(unit, states_[k].on, hours_, model_));
      made_kg.push_back(loads_.back().hydrogen_kg);
      if (const std::optional<ElectrolyzerState> state = fixed_state(problem_, k)) {
        const lp::Expression kept = 1 - slack(kLastResortEur);
        model_.add(equal(states_[k].on, (state == ElectrolyzerState::on ? 1 : 0) * kept));
        model_.add(equal(states_[k].awake, (state == ElectrolyzerState::off ? 0 : 1) * kept));
      }
    }
    storage_ = add_hydrogen_delivery(plant_, made_kg, hours_, model_, hydrogen_shortfall_eur_per_kg(unit, hours_));
    tie(kOn, states_[0].on);
    tie(kAwake, states_[0].awake);
    tie(kNextOn, count_ > 1 ? states_[1].on : lp::Expression(0));
    tie(kNextAwake, count_ > 1 ? states_[1].awake : lp::Expression(0));
  }

  lp::Expression add_imbalance(bool allowed, double penalty) {
    if (!allowed) return slack(penalty) - slack(penalty);
    const Observation& seen = problem_.seen;
    const double most_mw = plant_.grid.export_mw + plant_.grid.import_mw;
    const lp::Expression surplus_mw = slack(-hours_ * seen.surplus_price);
    const lp::Expression shortage_mw = slack(hours_ * seen.shortage_price);
    const lp::Variable is_surplus = model_.add(lp::Column{0, 1, 0, seen.surplus_price > seen.shortage_price});
    model_.add(surplus_mw <= most_mw * is_surplus);
    model_.add(shortage_mw <= most_mw * (1 - is_surplus));
    return surplus_mw - shortage_mw;
  }

  // Returns the room that is missing.
  lp::Expression add_room(int k, const StepSetting& step, const lp::Expression& export_mw, double penalty) {
    const ElectrolyzerStep& load = loads_[k];
    model_.add(load.room_up_mw <= step.room_up_mw() * states_[k].on);
    model_.add(load.room_down_mw <= step.room_down_mw() * states_[k].on);
    const std::array missing_mw{slack(penalty), slack(penalty), slack(penalty), slack(penalty)};
    add_battery_room(plant_.battery, battery_[k], hours_, step.room_up_mw() - load.room_up_mw - missing_mw[0],
                     step.room_down_mw() - load.room_down_mw - missing_mw[1], model_);
    model_.add(between(-plant_.battery.charge_mw, battery_[k].output_mw, plant_.battery.discharge_mw));
    model_.add(export_mw + step.room_up_mw() - missing_mw[2] <= plant_.grid.export_mw);
    model_.add(export_mw - step.room_down_mw() + missing_mw[3] >= -plant_.grid.import_mw);
    return missing_mw[0] + missing_mw[1] + missing_mw[2] + missing_mw[3];
  }

  void add_step(int k) {
    const int t = problem_.step + k;
    const StepSetting step =
        step_setting(problem_.day, problem_.plan, t, k == 0 ? problem_.seen.available_mw : outcome_.available_mw[t],
                     k == 0 ? problem_.seen.activation : outcome_.activation[t], ElectrolyzerState::off);
    const double penalty = k == 0 ? kCurrentStepEurPerMw : kBrokenPromiseEurPerMw;
    const lp::Variable generation_mw = model_.continuous(0, step.available_mw);
    const lp::Expression imbalance_mw = add_imbalance(k == 0 && may_deviate(problem_), penalty);
    const lp::Expression export_mw = step.owed_mw() + imbalance_mw;
    model_.add(equal(generation_mw + battery_[k].output_mw - loads_[k].load_mw - storage_[k].compressor_mw -
                         plant_.electrolyzer->standby_mw * states_[k].standby(),
                     export_mw));
    model_.add(between(-plant_.grid.import_mw, export_mw, plant_.grid.export_mw));
    add_import_tariff(plant_.grid, export_mw, hours_, model_);
    model_.offset -= step.activation_eur;
    const lp::Expression shortfall_mw = add_room(k, step, export_mw, penalty);
    if (k > 0) return;
    tie(kGeneration, generation_mw);
    tie(kLevel, battery_[0].level_mwh);
    tie(kLoad, loads_[0].load_mw);
    tie(kCompressor, storage_[0].compressor_mw);
    tie(kStored, storage_[0].stored_kg);
    tie(kImbalance, imbalance_mw);
    tie(kShortfall, shortfall_mw);
  }

  const StepProblem& problem_;
  const Outcome& outcome_;
  Plant plant_;
  double hours_;
  int count_;
  lp::Model model_;
  std::vector<BatteryStep> battery_;
  std::vector<StateColumns> states_;
  std::vector<ElectrolyzerStep> loads_;
  std::vector<StorageStep> storage_;
};

RestOfDay::RestOfDay(const StepProblem& problem, const Outcome& some_outcome, bool whole_states)
    : problem_(problem), whole_states_(whole_states) {
  // A few outcomes do not show all the ways to fail, but a set's band does.
  if (const std::optional<UncertaintySet>& set = problem.guaranteed ? problem.guaranteed : problem.day.uncertainty)
    band_ = level_band(problem.day, problem.plan, *set, problem.step + 1);
  for (int j = 0; j < kNowCount; ++j)
    stages_.first.add(j < kOn ? lp::Column{-lp::kInfinity, lp::kInfinity} : lp::Column{0, 1, 0, true});
  stages_.recourse = recourse(some_outcome);
}

lp::Model RestOfDay::recourse(const Outcome& outcome) const { return Writer(*this, outcome).model(); }

StepDecision RestOfDay::decision(std::span<const double> point) const {
  const Plant& plant = problem_.day.plant;
  const double hours = problem_.day.step_hours;
  const ElectrolyzerState state = StateColumns{{kOn}, {kAwake}}.at(point);
  StepDecision decision{
      .generation_mw = point[kGeneration],
      .battery_mw = plant.battery.output_between_mw(problem_.battery_mwh, point[kLevel], hours),
      .battery_mwh = point[kLevel],
      .state = state,
      .electrolyzer_mw = point[kLoad] + point[kCompressor] +
                         (state == ElectrolyzerState::standby ? plant.electrolyzer->standby_mw : 0),
      .hydrogen_kg = state == ElectrolyzerState::on ? hours * plant.electrolyzer->hydrogen_kg_per_h(point[kLoad]) : 0,
      .imbalance_mw = point[kImbalance],
      .shortfall_mw = point[kShortfall],
      .next_state = StateColumns{{kNextOn}, {kNextAwake}}.at(point),
      .stored_kg = std::max(0.0, point[kStored])};
  finish_decision(problem_, decision);
  decision.violation = decision.violation || state != state_asked_for(problem_).value_or(state);
  return decision;
}

}  // namespace hpp
