#include "engine/random_days.h"

#include <algorithm>
#include <cmath>

#include "lp/small_milp.h"
#include "problem/recourse_copy.h"
#include "services.h"
#include "support/values_of.h"

namespace hpp::test {

// Above the plans' tolerance, and clear of Cbc's own, at which it aborts.
constexpr double kSlack = 1e-6;

Plant RandomDays::plant() {
  Plant plant{{halves(6, 14), one_in(5) ? 0 : halves(2, 14)}};
  if (!one_in(6)) {
    plant.battery = {2 * halves(2, 6),        halves(1, 5),       halves(1, 5),      0.125 * whole(0, 1),
                     1 - 0.125 * whole(0, 1), 0.25 * whole(1, 3), 0.25 * whole(1, 2)};
  }
  if (!one_in(6)) {
    const double least_mw = halves(0.5, 2);
    Electrolyzer unit{{{least_mw, 19 * least_mw}}, 0.25 * whole(0, 1), 40.0 * whole(0, 3), halves(1, 4)};
    for (int k = whole(1, 3); k > 0; --k) {
      const double width_mw = halves(1, 4);
      unit.curve.push_back({unit.max_mw() + width_mw, unit.curve.back().hydrogen_kg_per_h + (12 + 2 * k) * width_mw});
    }
    plant.electrolyzer = unit;
  }
  return plant;
}

std::vector<double> RandomDays::generation(int steps) {
  const double most_mw = one_in(2) ? 2 : 10;
  std::vector<double> available_mw(steps);
  for (double& mw : available_mw) mw = one_in(4) ? 0 : halves(0, most_mw);
  return available_mw;
}

DayProblem RandomDays::bare_day(int steps) {
  DayProblem day{{one_in(3) ? 0.5 : 1, steps % 2 == 0 && one_in(3) ? 2 : 1, plant()}};
  for (int t = 0; t < steps; ++t) {
    const double price = whole(-30, 120);
    day.day_ahead_price.push_back(price);
    day.call_up_price.push_back(price);
    day.call_down_price.push_back(std::min(0.0, price));
  }
  day.reserve_blocks = {{steps, 1.0 * whole(0, 40 * steps), 1.0 * whole(0, 40 * steps)}};
  if (real_) make_real(day);
  return day;
}

void RandomDays::make_real(DayProblem& day) {
  Battery& battery = day.plant.battery;
  if (!one_in(4)) {
    battery.charge_efficiency = 0.1 * whole(7, 10);
    battery.discharge_efficiency = 0.1 * whole(7, 10);
  }
  if (one_in(3)) battery.self_discharge_per_day = 0.5;
  if (one_in(2)) battery.wear_cost_eur_per_mwh = whole(1, 30);
  if (one_in(2)) day.plant.grid.import_tariff_eur_per_mwh = whole(1, 30);
  if (const int first = whole(1, day.steps()); first < day.steps()) {
    day.reserve_blocks.front().steps = first;
    day.reserve_blocks.push_back({day.steps() - first, 1.0 * whole(0, 80), 1.0 * whole(0, 80)});
  }
  std::optional<Electrolyzer>& unit = day.plant.electrolyzer;
  if (!unit) return;
  if (one_in(2)) unit->water_eur_per_m3 = 30;
  if (one_in(4)) unit->daily_minimum_kg = day.step_hours * day.steps() * whole(5, 40);
  if (one_in(4)) day.plant.hydrogen_storage = {40, 2, 30, 10.0 * whole(1, 3), 1.0 * whole(1, 9)};
  if (one_in(4)) day.state_before = ElectrolyzerState::off;
}

DayProblem RandomDays::with_scenarios(int steps, int scenarios) {
  DayProblem day = bare_day(steps);
  double total = 0;
  for (int s = 0; s < scenarios; ++s) {
    Outcome outcome{generation(steps)};
    for (int t = 0; t < steps; ++t) outcome.activation.push_back(one_in(6) ? halves(-1, 1) : whole(-1, 1));
    day.scenarios.push_back({halves(0.5, 3), outcome});
    total += day.scenarios.back().probability;
  }
  for (Scenario& scenario : day.scenarios) scenario.probability /= total;
  return day;
}

DayProblem RandomDays::with_set(int steps, int most_budget) {
  DayProblem day = bare_day(steps);
  UncertaintySet set{generation(steps), {}, {whole(0, most_budget), whole(0, most_budget), whole(0, most_budget)}};
  for (const double mw : set.available_mw) set.available_low_mw.push_back(halves(0, mw));
  day.uncertainty = set;
  return day;
}

Plant RandomDays::any_plant(double size_mw, bool generates, double day_hours) {
  Plant plant{{size_mw * between(0.5, 1.2), one_in(5) ? 0 : size_mw * between(0.1, 1.2)}};
  if (one_in(2)) plant.grid.import_tariff_eur_per_mwh = between(0, 25);
  const bool has_electrolyzer = one_in(2);
  if (!one_in(5) || (!generates && !has_electrolyzer)) {
    Battery& battery = plant.battery;
    battery = {size_mw * between(0.3, 3), size_mw * between(0.1, 1), size_mw * between(0.1, 1),
               between(0, 0.2),           between(0.8, 1),           between(0.2, 0.8)};
    battery.soc_end = one_in(2) ? battery.soc_start : between(0.2, battery.soc_start);
    if (one_in(2)) battery.charge_efficiency = between(0.7, 1), battery.discharge_efficiency = between(0.6, 1);
    if (one_in(3)) battery.self_discharge_per_day = between(0, 0.1);
    if (one_in(2)) battery.wear_cost_eur_per_mwh = between(0, 25);
  }
  if (!has_electrolyzer) return plant;
  const double least_mw = size_mw * between(0.03, 0.2);
  Electrolyzer unit{
      {{least_mw, 19.5 * least_mw}}, least_mw * 0.1 * whole(0, 1), size_mw * 15 * whole(0, 2), between(0.5, 7)};
  for (int k = whole(1, 3); k > 0; --k) {
    const double width_mw = size_mw * between(0.05, 0.3);
    unit.curve.push_back({unit.max_mw() + width_mw, unit.curve.back().hydrogen_kg_per_h + (14 + 1.5 * k) * width_mw});
  }
  if (one_in(2)) unit.water_eur_per_m3 = between(0, 10);
  const double most_kg = day_hours * unit.curve.back().hydrogen_kg_per_h;
  if (one_in(3)) unit.daily_minimum_kg = most_kg * between(0.05, 0.6);
  if (one_in(4)) plant.hydrogen_storage = {most_kg, 1, most_kg * between(0.3, 0.5), most_kg * 0.3, most_kg / day_hours};
  plant.electrolyzer = unit;
  return plant;
}

void RandomDays::add_any_prices(int steps, DayProblem& day) {
  for (int t = 0; t < steps; ++t) {
    const double price = one_in(6) ? between(-100, 0) : between(0, 150);
    day.day_ahead_price.push_back(price);
    day.call_up_price.push_back(price + (one_in(3) ? between(0, 150) : 0));
    day.call_down_price.push_back(std::min(0.0, price) - (one_in(3) ? between(0, 20) : 0));
  }
  const int block_steps = one_in(2) ? steps : whole(1, steps);
  for (int first = 0; first < steps; first += block_steps) {
    const int count = std::min(block_steps, steps - first);
    const auto price = [&] { return one_in(5) ? 0 : count * day.step_hours * between(0, 150); };
    day.reserve_blocks.push_back({count, price(), price()});
  }
}

DayProblem RandomDays::of_any_plant(int steps, int scenarios) {
  const double size_mw = 0.5 * std::pow(4000, between(0, 1));
  const double step_hours = 1.0 / (1 << whole(0, 2));
  const double peak_mw = one_in(4) ? 0 : size_mw * between(0.2, 2);
  DayProblem day{
      {step_hours, steps % 2 == 0 && one_in(3) ? 2 : 1, any_plant(size_mw, peak_mw > 0, steps * step_hours)}};
  add_any_prices(steps, day);
  if (day.plant.electrolyzer && one_in(4)) day.state_before = ElectrolyzerState::off;
  const auto draw_generation = [&] {
    std::vector<double> available_mw(steps);
    for (double& mw : available_mw) mw = one_in(6) ? 0 : between(0, peak_mw);
    return available_mw;
  };
  if (scenarios == 0) {
    day.uncertainty = {draw_generation(), {}, {whole(0, 2), whole(0, 2), whole(0, 1)}, one_in(2)};
    for (const double mw : day.uncertainty->available_mw) day.uncertainty->available_low_mw.push_back(between(0, mw));
    return day;
  }
  double total = 0;
  for (int s = 0; s < scenarios; ++s) {
    // A scenario without probability must still be served, and takes the barrier method out of play.
    const double weight = s == 1 && one_in(10) ? 0 : between(0.1, 1);
    Outcome& outcome = day.scenarios.emplace_back(Scenario{weight, {draw_generation()}}).outcome;
    for (int t = 0; t < steps; ++t) outcome.activation.push_back(one_in(8) ? between(-1, 1) : whole(-1, 1));
    total += weight;
  }
  for (Scenario& scenario : day.scenarios) scenario.probability /= total;
  if (one_in(4)) day.cvar = {between(0.5, 0.95), between(0.1, 1)};
  return day;
}

Plan RandomDays::plan(const DayProblem& day) {
  Plan plan;
  for (const ReserveBlock& block : day.reserve_blocks) {
    plan.up_mw.insert(plan.up_mw.end(), block.steps, whole(0, real_ ? 3 : 2));
    plan.down_mw.insert(plan.down_mw.end(), block.steps, whole(0, real_ ? 3 : 2));
  }
  const double down_mw = std::ranges::max(plan.down_mw);
  for (int t = 0; t < day.steps(); ++t) {
    const double position_mw = t % day.position_steps == 0 ? halves(-4, 1) : plan.position_mw.back();
    plan.position_mw.push_back(std::max(position_mw, down_mw - day.plant.grid.import_mw));
    if (!day.uncertainty || !day.plant.electrolyzer) continue;
    auto state = one_in(4) ? static_cast<ElectrolyzerState>(whole(0, 1)) : ElectrolyzerState::on;
    const std::optional<ElectrolyzerState> before = t > 0 ? plan.electrolyzer.back() : day.state_before;
    if (state == ElectrolyzerState::standby && before == ElectrolyzerState::off) state = ElectrolyzerState::off;
    plan.electrolyzer.push_back(state);
  }
  return plan;
}

PlannedDay planned(const DayProblem& day, const SolveOptions& options) {
  LocalTeam team(make_service);
  return plan_day(day, options, team);
}

std::vector<double> bids_of(const ReserveModel& model, const Plan& plan) {
  std::vector<double> point(model.stages().first_count());
  for (size_t t = 0; t < model.columns().size(); ++t) {
    const StepColumns& columns = model.columns()[t];
    point[columns.position_mw.column] = plan.position_mw[t];
    point[columns.up_mw.column] = plan.up_mw[t];
    point[columns.down_mw.column] = plan.down_mw[t];
    if (!columns.state) continue;
    point[columns.state->on.column] = plan.electrolyzer[t] == ElectrolyzerState::on ? 1 : 0;
    point[columns.state->awake.column] = plan.electrolyzer[t] == ElectrolyzerState::off ? 0 : 1;
  }
  return point;
}

std::optional<std::vector<double>> point_of(const DayProblem& day, const Plan& plan) {
  const ReserveModel model(day);
  lp::Model first = model.stages().first;
  const auto fix = [&](lp::Variable variable, double value) {
    first.add(lp::between(value - kSlack, variable, value + kSlack));
  };
  for (int t = 0; t < day.steps(); ++t) {
    const StepColumns& columns = model.columns()[t];
    fix(columns.position_mw, plan.position_mw[t]);
    fix(columns.up_mw, plan.up_mw[t]);
    fix(columns.down_mw, plan.down_mw[t]);
    if (!columns.state) continue;
    fix(columns.state->on, plan.electrolyzer[t] == ElectrolyzerState::on);
    fix(columns.state->awake, plan.electrolyzer[t] != ElectrolyzerState::off);
  }
  lp::MilpResult result = lp::solve_small_milp(first);
  if (result.solution.empty()) return {};
  for (int t = 0; t < day.steps(); ++t) result.solution[model.columns()[t].position_mw.column] = plan.position_mw[t];
  return result.solution;
}

double plain_profit(const DayProblem& day, const std::vector<double>& point, const Outcome& outcome) {
  const ReserveModel model(day);
  lp::Model recourse = model.stages().recourse;
  apply_changes(model.changes(outcome), recourse);
  recourse = recourse_at(recourse, point);
  for (lp::Row& row : recourse.rows) {
    row.lower -= kSlack;
    row.upper += kSlack;
  }
  return -lp::solve_small_milp(recourse).objective;
}

DayProblem priced_day(const Plant& plant, const std::vector<double>& prices, const std::vector<ReserveBlock>& blocks) {
  const std::vector<double> down_prices = values_of(prices, [](double price) { return std::min(0.0, price); });
  return {{.plant = plant, .call_up_price = prices, .call_down_price = down_prices}, prices, blocks};
}

}  // namespace hpp::test
