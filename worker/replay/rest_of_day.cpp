#include "replay/rest_of_day.h"

#include <algorithm>

#include "plant/imbalance_rows.h"
#include "replay/current_step.h"
#include "support/values_of.h"

namespace hpp {
namespace {

// The first-stage columns, which hold what the plant does now.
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

// Half of what the same power costs as a broken duty.
double hydrogen_shortfall_eur_per_kg(const Electrolyzer& electrolyzer, double step_hours) {
  const double kg_per_mw = step_hours * electrolyzer.curve.back().hydrogen_kg_per_h / electrolyzer.max_mw();
  return kg_per_mw > 0 ? kBrokenDutyEurPerMw / 2 / kg_per_mw : 0;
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
    add_assets();
    for (int k = 0; k < count_; ++k) add_step(k);
    tie_first_stage();
    const BatteryStep& last = steps_.back().battery;
    model_.columns[last.level_mwh.terms.front().column].lower = plant_.battery.min_mwh();
    model_.add(last.level_mwh + hours_ * slack(kLastResortEur) >= last.least_level_mwh);
    if (rest.band_) {
      const lp::Expression outside_mwh = hours_ * slack(2 * kBrokenDutyEurPerMw);
      model_.add(steps_[0].battery.level_mwh + outside_mwh >= rest.band_->low_mwh);
      model_.add(steps_[0].battery.level_mwh - outside_mwh <= rest.band_->high_mwh);
    }
    for (int k = 1; k < count_ && !rest.whole_states_; ++k) {
      const StateColumns& state = *steps_[k].state;
      for (const lp::Variable binary : {state.on, state.awake, steps_[k].battery.discharging.value_or(state.on)})
        model_.columns[binary.column].integer = false;
    }
  }

  lp::Model model() && { return std::move(model_); }

 private:
  static double penalty(int k) { return k == 0 ? kCurrentStepEurPerMw : kBrokenDutyEurPerMw; }
  lp::Expression slack(double eur_per_unit) { return model_.add(lp::Column{0, lp::kInfinity, eur_per_unit}); }

  void add_assets() {
    rules_.state_before = problem_.step == 0 ? problem_.day.state_before : std::nullopt;
    rules_.hydrogen_shortfall_eur_per_kg = hydrogen_shortfall_eur_per_kg(*plant_.electrolyzer, hours_);
    for (int k = 0; k < count_; ++k) {
      const int t = problem_.step + k;
      const StepSetting& step = settings_.emplace_back(
          step_setting(problem_.day, problem_.plan, t, k == 0 ? problem_.seen.available_mw : outcome_.available_mw[t],
                       k == 0 ? problem_.seen.activation : outcome_.activation[t], ElectrolyzerState::off));
      rules_.headroom.push_back({step.headroom_up_mw(), step.headroom_down_mw(), slack(penalty(k)), slack(penalty(k))});
    }
    steps_ = add_plant(plant_, values_of(settings_, &StepSetting::available_mw), hours_, model_, rules_);
  }

  void add_step(int k) {
    const StepSetting& step = settings_[k];
    const PlantStep& assets = steps_[k];
    const Grid& grid = plant_.grid;
    if (const std::optional<ElectrolyzerState> state = fixed_state(problem_, k)) {
      const lp::Expression kept = 1 - slack(kLastResortEur);
      model_.add(equal(assets.state->on, (state == ElectrolyzerState::on ? 1 : 0) * kept));
      model_.add(equal(assets.state->awake, (state == ElectrolyzerState::off ? 0 : 1) * kept));
    }
    const bool allowed = k == 0 && may_deviate(problem_);
    add_imbalance(assets.exchange_mw() - step.owed_mw(), grid.export_mw + grid.import_mw,
                  allowed ? problem_.seen.surplus_price : -penalty(k) / hours_,
                  allowed ? problem_.seen.shortage_price : penalty(k) / hours_, hours_, model_);
    add_import_tariff(grid, assets.exchange_mw(), hours_, model_);
    model_.offset -= step.activation_eur;
    // These two tighten the relaxation of later states.
    model_.add(assets.load.headroom_up_mw <= step.headroom_up_mw() * assets.state->on);
    model_.add(assets.load.headroom_down_mw <= step.headroom_down_mw() * assets.state->on);
    // Slack in the headroom must not widen the battery's power.
    model_.add(between(-plant_.battery.charge_mw, assets.battery.output_mw, plant_.battery.discharge_mw));
    const std::array missing_mw{slack(penalty(k)), slack(penalty(k))};
    model_.add(assets.exchange_mw() + step.headroom_up_mw() - missing_mw[0] <= grid.export_mw);
    model_.add(assets.exchange_mw() - step.headroom_down_mw() + missing_mw[1] >= -grid.import_mw);
    if (k == 0)
      tie(kShortfall,
          rules_.headroom[0].missing_up_mw + rules_.headroom[0].missing_down_mw + missing_mw[0] + missing_mw[1]);
  }

  void tie(Now column, const lp::Expression& value) { model_.add(equal(lp::Variable{column}, value)); }

  void tie_first_stage() {
    const PlantStep& now = steps_[0];
    tie(kGeneration, now.generation_mw);
    tie(kLevel, now.battery.level_mwh);
    tie(kLoad, now.load.load_mw);
    tie(kCompressor, now.storage.compressor_mw);
    tie(kStored, now.storage.stored_kg);
    tie(kImbalance, now.exchange_mw() - settings_[0].owed_mw());
    tie(kOn, now.state->on);
    tie(kAwake, now.state->awake);
    tie(kNextOn, count_ > 1 ? steps_[1].state->on : lp::Expression(0));
    tie(kNextAwake, count_ > 1 ? steps_[1].state->awake : lp::Expression(0));
  }

  const StepProblem& problem_;
  const Outcome& outcome_;
  Plant plant_;
  double hours_;
  int count_;
  lp::Model model_;
  DispatchRules rules_;
  std::vector<StepSetting> settings_;
  std::vector<PlantStep> steps_;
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
      .assets = {.generation_mw = point[kGeneration],
                 .battery_mw = plant.battery.output_between_mw(problem_.battery_mwh, point[kLevel], hours),
                 .battery_mwh = point[kLevel],
                 .state = state,
                 .electrolyzer_mw = point[kLoad] + point[kCompressor] +
                                    (state == ElectrolyzerState::standby ? plant.electrolyzer->standby_mw : 0),
                 .hydrogen_kg =
                     state == ElectrolyzerState::on ? hours * plant.electrolyzer->hydrogen_kg_per_h(point[kLoad]) : 0,
                 .stored_kg = std::max(0.0, point[kStored])},
      .imbalance_mw = point[kImbalance],
      .shortfall_mw = point[kShortfall],
      .next_state = StateColumns{{kNextOn}, {kNextAwake}}.at(point)};
  finish_decision(problem_, decision);
  decision.violation = decision.violation || state != state_asked_for(problem_).value_or(state);
  return decision;
}

}  // namespace hpp
