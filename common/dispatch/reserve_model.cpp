#include "dispatch/reserve_model.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "dispatch/hydrogen_measure.h"
#include "dispatch/reserve_limits.h"
#include "plant/gap_denominator.h"
#include "problem/recourse_copy.h"

namespace hpp {
namespace {

constexpr int kParametersPerStep = 3;  // up, down, low wind
constexpr int kReservePriority = 1;
constexpr int kNeedPriority = 2;

}  // namespace

double intake_without_electrolysis_mw(const DayProblem& day) {
  const Battery& battery = day.plant.battery;
  const double filling_mw = (battery.max_mwh() - battery.min_mwh()) / (day.step_hours * battery.charge_efficiency);
  return std::min(battery.charge_mw, filling_mw) + day.plant.electrolyzer->standby_mw;
}

ReserveModel::ReserveModel(const DayProblem& day, BatteryRule rule, Auxiliaries auxiliaries)
    : day_(day), rule_(rule), columns_(day.steps()) {
  add_bids();
  if (day.plant.tracks_hydrogen()) sell_spare_hydrogen();
  if (day.plant.electrolyzer) add_electrolyzer_need();
  if (day.weighs_risk()) risk_.emplace(*day.cvar, widest_cost_eur(day), stages_.first);
  if (auxiliaries == Auxiliaries::floors) add_floors();
  if (auxiliaries == Auxiliaries::discharges) add_discharges();
  stages_.priorities.resize(stages_.first_count());
  for (const StepColumns& step : columns_) {
    stages_.priorities[step.reserve_up_mw.column] = kReservePriority;
    stages_.priorities[step.reserve_down_mw.column] = kReservePriority;
    if (step.needs_electrolyzer) stages_.priorities[step.needs_electrolyzer->column] = kNeedPriority;
  }
  const Outcome base{day.uncertainty ? day.uncertainty->available_mw : day.scenarios.front().outcome.available_mw,
                     std::vector<double>(day.steps())};
  stages_.recourse = dispatch(base, dispatch_columns_, false);
  stages_.indicators = dispatch_columns_.indicators;
  stages_.gap_denominator = gap_denominator_eur(day.plant.grid, day.steps() * day.step_hours);
}

void ReserveModel::add_bids() {
  lp::Model& model = stages_.first;
  int first = 0;
  for (const ReserveBlock& block : day_.prices.reserve) {
    const double span_mw = plant_span_mw(day_, first + block.steps - 1);
    const lp::Variable up_mw = model.integer(0, span_mw);
    const lp::Variable down_mw = model.integer(0, span_mw);
    model.add(up_mw + down_mw <= span_mw);
    stages_.fixed_at_leaves.insert(stages_.fixed_at_leaves.end(), {up_mw.column, down_mw.column});
    model.add_cost(-block.up_eur_per_mw * up_mw - block.down_eur_per_mw * down_mw);
    std::fill_n(columns_.begin() + first, block.steps, StepColumns{{}, up_mw, down_mw});
    first += block.steps;
  }
  add_positions();
  if (day_.uncertainty && day_.plant.electrolyzer) {
    const std::vector<StateColumns> states =
        add_electrolyzer_states(*day_.plant.electrolyzer, day_.steps(), model, day_.state_before);
    for (int t = 0; t < day_.steps(); ++t) columns_[t].state = states[t];
  }
}

void ReserveModel::add_positions() {
  lp::Model& model = stages_.first;
  const Grid& grid = day_.plant.grid;
  for (int t = 0; t < day_.steps(); ++t) {
    StepColumns& step = columns_[t];
    const bool is_new = t % day_.day_ahead_steps == 0;
    step.day_ahead_mw = is_new ? model.continuous(-grid.import_mw, grid.export_mw) : columns_[t - 1].day_ahead_mw;
    if (has_new_bids(t)) {
      model.add(step.day_ahead_mw + step.reserve_up_mw <= grid.export_mw);
      model.add(step.day_ahead_mw - step.reserve_down_mw >= -grid.import_mw);
    }
    model.add_cost(-day_.step_hours * day_.prices.day_ahead[t] * step.day_ahead_mw);
  }
}

void ReserveModel::add_floors() {
  const auto auxiliary = [&](double upper) {
    stages_.auxiliaries.push_back(stages_.first_count());
    return stages_.first.continuous(0, upper);
  };
  const double highest_mw = day_.plant.grid.export_mw + intake_without_electrolysis_mw(day_);
  for (int t = 0; t < day_.steps(); ++t) {
    columns_[t].floor = has_new_bids(t) ? FloorColumns{auxiliary(1), auxiliary(highest_mw)} : columns_[t - 1].floor;
  }
}

lp::Expression ReserveModel::highest_output_mw(const StepColumns& step) const {
  if (!step.state) return step.day_ahead_mw;
  const Electrolyzer& unit = *day_.plant.electrolyzer;
  return step.day_ahead_mw + unit.standby_mw * step.state->standby() + unit.max_mw() * step.state->on;
}

void ReserveModel::add_discharges() {
  lp::Model& model = stages_.first;
  const Plant& plant = day_.plant;
  const UncertaintySet& set = *day_.uncertainty;
  const double range_mw = plant.electrolyzer ? plant.electrolyzer->max_mw() - plant.electrolyzer->min_mw() : 0;
  for (int t = 0; t < day_.steps(); ++t) {
    StepColumns& step = columns_[t];
    // No deliverable plan asks more of the battery than its power, either way.
    const double most_mw = plant.battery.discharge_mw + range_mw + set.least_available_mw(t);
    const auto positive_part = [&](const lp::Expression& output_mw) {
      const lp::Variable part_mw = model.continuous(0, most_mw);
      const lp::Variable is_positive = model.binary();
      stages_.lazy_binaries.push_back(is_positive.column);
      model.add(part_mw >= output_mw);
      model.add(part_mw <= most_mw * is_positive);
      model.add(part_mw <= output_mw + plant.battery.charge_mw * (1 - is_positive));
      return part_mw;
    };
    const lp::Variable uncalled_mw = positive_part(highest_output_mw(step));
    step.discharge = {uncalled_mw, uncalled_mw};
    if (set.budget.down == 0) continue;
    step.discharge->called_down_mw = positive_part(highest_output_mw(step) - step.reserve_down_mw);
    model.add(step.discharge->called_down_mw <= uncalled_mw);
  }
}

bool ReserveModel::has_new_bids(int step) const {
  return step % day_.day_ahead_steps == 0 ||
         columns_[step].reserve_up_mw.column != columns_[step - 1].reserve_up_mw.column;
}

void ReserveModel::sell_spare_hydrogen() {
  const HydrogenStorage tank = day_.plant.hydrogen_storage.value_or(HydrogenStorage());
  const double spare_kg =
      std::clamp(tank.start_kg - tank.end_kg, 0.0, tank.outflow_kg_per_h * day_.steps() * day_.step_hours);
  stages_.first.offset -= spare_kg * day_.plant.electrolyzer->hydrogen_eur_per_kg;
  least_hydrogen_kg_ = std::max(0.0, day_.plant.electrolyzer->daily_minimum_kg - spare_kg);
}

// These rows cut off no plan. They keep the relaxation from covering the reserves with a fraction of an electrolyzer.
void ReserveModel::add_electrolyzer_need() {
  lp::Model& model = stages_.first;
  std::map<std::pair<int, double>, lp::Variable> needs;  // by reserve column and the battery's span
  for (int t = 0; t < day_.steps(); ++t) {
    StepColumns& step = columns_[t];
    const double alone_mw = whole_battery_span_mw(day_, t);
    const double span_mw = model.columns[step.reserve_up_mw.column].upper;
    if (alone_mw >= span_mw) continue;
    const auto [need, is_new] = needs.try_emplace({step.reserve_up_mw.column, alone_mw});
    if (is_new) {
      need->second = model.binary();
      model.add(step.reserve_up_mw + step.reserve_down_mw <= alone_mw + (span_mw - alone_mw) * need->second);
      model.add(step.reserve_up_mw + step.reserve_down_mw >= (alone_mw + 1) * need->second);
    }
    step.needs_electrolyzer = need->second;
    if (step.state) model.add(step.state->on >= need->second);
  }
}

lp::Model ReserveModel::dispatch(const Outcome& outcome, DispatchColumns& places, bool net_of_wear) const {
  lp::Model model{stages_.first.columns};
  for (lp::Column& mirror : model.columns) mirror.cost = 0;
  const double hours = day_.step_hours;
  const std::optional<Electrolyzer>& electrolyzer = day_.plant.electrolyzer;
  const std::vector<BatteryStep>& battery = places.battery =
      add_battery(day_.plant.battery, day_.steps(), hours, model, rule_);
  if (electrolyzer && !day_.uncertainty)
    places.states = add_electrolyzer_states(*electrolyzer, day_.steps(), model, day_.state_before);
  std::vector<lp::Expression> counted_kg;
  for (int t = 0; t < day_.steps(); ++t) {
    const StepColumns& bid = columns_[t];
    const lp::Expression called_up_mw = std::max(outcome.activation[t], 0.0) * bid.reserve_up_mw;
    const lp::Expression called_down_mw = std::max(-outcome.activation[t], 0.0) * bid.reserve_down_mw;
    const lp::Expression called_mw = called_up_mw - called_down_mw;
    model.add_cost(hours *
                   (day_.prices.activation_down[t] * called_down_mw - day_.prices.activation_up[t] * called_up_mw));
    places.generation_mw.push_back(model.continuous(0, outcome.available_mw[t]));
    lp::Expression net_mw = places.generation_mw.back() + battery[t].output_mw;
    // Room is counted from where the activation has put the plant.
    lp::Expression room_up_mw = bid.reserve_up_mw - called_mw;
    lp::Expression room_down_mw = bid.reserve_down_mw + called_mw;
    if (electrolyzer) {
      const StateColumns& state = bid.state ? *bid.state : places.states[t];
      const ElectrolyzerStep load = add_electrolyzer_load(*electrolyzer, state.on, hours, model);
      net_mw -= load.load_mw + electrolyzer->standby_mw * state.standby();
      places.indicators.push_back({model.add(load.room_up_mw <= room_up_mw), state.on.column});
      places.indicators.push_back({model.add(load.room_down_mw <= room_down_mw), state.on.column});
      room_up_mw -= load.room_up_mw;
      room_down_mw -= load.room_down_mw;
      if (bid.needs_electrolyzer && !bid.state) model.add(state.on >= *bid.needs_electrolyzer);
      counted_kg.push_back(load.hydrogen_kg);
      if (day_.uncertainty && battery[t].charge_mw) {
        counted_kg.back() -= (net_of_wear ? hours * wear_kg_per_mwh(day_.plant) : 0) *
                             (*battery[t].charge_mw + *battery[t].discharge_mw);
      }
    }
    add_import_tariff(day_.plant.grid, bid.day_ahead_mw + called_mw, hours, model);
    places.balance_rows.push_back(model.add(equal(net_mw, bid.day_ahead_mw + called_mw)));
    add_battery_room(day_.plant.battery, battery[t], hours, room_up_mw, room_down_mw, model);
  }
  if (least_hydrogen_kg_ > 0) add_daily_minimum(counted_kg, model);
  if (risk_) risk_->weigh(model);
  return model;
}

// For scenarios as a running sum, since one long row would make the barrier method's matrix dense.
void ReserveModel::add_daily_minimum(const std::vector<lp::Expression>& counted_kg, lp::Model& model) const {
  const double unit_kg = least_hydrogen_kg_ / day_.steps();
  lp::Expression units;
  for (const lp::Expression& kg : counted_kg) {
    units += kg / unit_kg;
    if (day_.uncertainty) continue;
    const lp::Variable so_far = model.continuous(0, day_.steps());
    model.add(so_far <= units);
    units = so_far;
  }
  model.add(units >= day_.steps());
}

double ReserveModel::weighed_cost(double cost_eur, std::span<const double> first_stage) const {
  return risk_ ? risk_->weighed(cost_eur, first_stage) : cost_eur;
}

Changes ReserveModel::changes(const Outcome& outcome, bool net_of_wear) const {
  DispatchColumns places;
  return difference(stages_.recourse, dispatch(outcome, places, net_of_wear));
}

lp::Model ReserveModel::dispatch_at(std::span<const double> first_stage, const Outcome& outcome) const {
  DispatchColumns places;
  lp::Model model = recourse_at(dispatch(outcome, places, false), first_stage);
  for (lp::Row& row : model.rows) {
    row.lower -= tolerance::kDispatchMw / 2;
    row.upper += tolerance::kDispatchMw / 2;
  }
  return model;
}

StochasticProblem ReserveModel::stochastic_problem() const {
  StochasticProblem problem{stages_};
  for (const Scenario& scenario : day_.scenarios) {
    problem.scenarios.push_back({scenario.probability, changes(scenario.outcome)});
  }
  return problem;
}

RobustProblem ReserveModel::robust_problem() const {
  RobustProblem problem{.stages = stages_,
                        .dual_limit = dual_limit(day_),
                        .trust_dual_limit = least_hydrogen_kg_ == 0 && day_.plant.battery.self_discharge_per_day == 0};
  lp::Expression up_steps, down_steps, low_steps;
  for (int t = 0; t < day_.steps(); ++t) {
    const lp::Variable up = problem.set.binary();
    const lp::Variable down = problem.set.binary();
    problem.set.add(up + down <= 1);
    up_steps += up;
    down_steps += down;
    low_steps += problem.set.binary();
  }
  const Budget& budget = day_.uncertainty->budget;
  problem.set.add(up_steps <= budget.up);
  problem.set.add(down_steps <= budget.down);
  problem.set.add(low_steps <= budget.wind);
  for (int k = 0; k < problem.set.column_count(); ++k) {
    std::vector<double> unit(problem.set.column_count());
    unit[k] = 1;
    problem.effects.push_back(changes(outcome_of_parameters(unit)));
  }
  return problem;
}

Outcome ReserveModel::outcome_of_parameters(std::span<const double> parameters) const {
  Outcome outcome;
  for (int t = 0; t < day_.steps(); ++t) {
    const std::span<const double> step = parameters.subspan(kParametersPerStep * t);
    outcome.activation.push_back(step[0] - step[1]);
    outcome.available_mw.push_back(step[2] > 0.5 ? day_.uncertainty->available_low_mw[t]
                                                 : day_.uncertainty->available_mw[t]);
  }
  return outcome;
}

Outcome ReserveModel::outcome_of(const Changes& changes) const {
  lp::Model model = stages_.recourse;
  apply_changes(changes, model);
  Outcome outcome;
  for (int t = 0; t < day_.steps(); ++t) {
    const auto in_balance = [&](lp::Variable reserve) {
      return changed_entry(model, {Change::Kind::coefficient, dispatch_columns_.balance_rows[t], reserve.column});
    };
    outcome.available_mw.push_back(model.columns[dispatch_columns_.generation_mw[t].column].upper);
    outcome.activation.push_back(0.0 - in_balance(columns_[t].reserve_up_mw) - in_balance(columns_[t].reserve_down_mw));
  }
  return outcome;
}

Plan ReserveModel::plan_of(std::span<const double> first_stage) const {
  Plan plan;
  for (const StepColumns& step : columns_) {
    // Adding 0 turns -0 into 0.
    plan.day_ahead_mw.push_back(first_stage[step.day_ahead_mw.column] + 0.0);
    plan.reserve_up_mw.push_back(std::round(first_stage[step.reserve_up_mw.column]) + 0.0);
    plan.reserve_down_mw.push_back(std::round(first_stage[step.reserve_down_mw.column]) + 0.0);
    if (step.state) plan.electrolyzer.push_back(step.state->at(first_stage));
  }
  return plan;
}

std::vector<double> ReserveModel::point_of(const Plan& plan) const {
  std::vector<double> point(stages_.first_count());
  for (int t = 0; t < day_.steps(); ++t) {
    const StepColumns& step = columns_[t];
    point[step.day_ahead_mw.column] = plan.day_ahead_mw[t];
    if (step.state) {
      point[step.state->on.column] = plan.electrolyzer[t] == ElectrolyzerState::on ? 1 : 0;
      point[step.state->awake.column] = plan.electrolyzer[t] == ElectrolyzerState::off ? 0 : 1;
      const bool was_off = (t > 0 ? plan.electrolyzer[t - 1] : day_.state_before) == ElectrolyzerState::off;
      if (was_off) point[step.state->begins.terms.front().column] = point[step.state->awake.column];
    }
    if (!step.discharge) continue;
    point[step.discharge->uncalled_mw.column] = point[step.discharge->called_down_mw.column] =
        std::max(0.0, highest_output_mw(step).at(point));
  }
  return point;
}

Plan ReserveModel::least_plan(std::span<const lp::Column> bounds) const {
  std::vector<double> lowest;
  for (const lp::Column& column : bounds) lowest.push_back(column.lower);
  return plan_of(lowest);
}

}  // namespace hpp
