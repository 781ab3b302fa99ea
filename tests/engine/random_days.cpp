#include "engine/random_days.h"

#include <algorithm>

#include "lp/milp.h"
#include "problem/recourse_copy.h"
#include "problem/reserve_model.h"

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
  DayProblem day{one_in(3) ? 0.5 : 1, steps % 2 == 0 && one_in(3) ? 2 : 1, plant()};
  for (int t = 0; t < steps; ++t) {
    const double price = whole(-30, 120);
    day.prices.day_ahead.push_back(price);
    day.prices.activation_up.push_back(price);
    day.prices.activation_down.push_back(std::min(0.0, price));
  }
  day.prices.reserve_up_eur_per_mw = whole(0, 40 * steps);
  day.prices.reserve_down_eur_per_mw = whole(0, 40 * steps);
  return day;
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

Plan RandomDays::plan(const DayProblem& day) {
  const double up_mw = whole(0, 2);
  const double down_mw = whole(0, 2);
  Plan plan{{}, std::vector(day.steps(), up_mw), std::vector(day.steps(), down_mw)};
  for (int t = 0; t < day.steps(); ++t) {
    const double position_mw = t % day.day_ahead_steps == 0 ? halves(-4, 1) : plan.day_ahead_mw.back();
    plan.day_ahead_mw.push_back(std::max(position_mw, down_mw - day.plant.grid.import_mw));
    if (!day.uncertainty || !day.plant.electrolyzer) continue;
    auto state = one_in(4) ? static_cast<ElectrolyzerState>(whole(0, 1)) : ElectrolyzerState::on;
    if (state == ElectrolyzerState::standby && t > 0 && plan.electrolyzer.back() == ElectrolyzerState::off) {
      state = ElectrolyzerState::off;
    }
    plan.electrolyzer.push_back(state);
  }
  return plan;
}

std::optional<std::vector<double>> point_of(const DayProblem& day, const Plan& plan) {
  const ReserveModel model(day);
  lp::Model first = model.stages().first;
  const auto fix = [&](lp::Variable variable, double value) {
    first.add(lp::between(value - kSlack, variable, value + kSlack));
  };
  for (int t = 0; t < day.steps(); ++t) {
    const StepColumns& columns = model.columns()[t];
    fix(columns.day_ahead_mw, plan.day_ahead_mw[t]);
    fix(columns.reserve_up_mw, plan.reserve_up_mw[t]);
    fix(columns.reserve_down_mw, plan.reserve_down_mw[t]);
    if (!columns.state) continue;
    fix(columns.state->on, plan.electrolyzer[t] == ElectrolyzerState::on);
    fix(columns.state->awake, plan.electrolyzer[t] != ElectrolyzerState::off);
  }
  lp::MilpResult result = lp::solve_milp(first);
  if (result.solution.empty()) return {};
  for (int t = 0; t < day.steps(); ++t) result.solution[model.columns()[t].day_ahead_mw.column] = plan.day_ahead_mw[t];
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
  if (day.uncertainty || !day.plant.electrolyzer) {
    lp::Simplex simplex(recourse);
    return simplex.solve() == lp::Status::optimal ? -simplex.objective() : -lp::kInfinity;
  }
  return -lp::solve_milp(recourse).objective;
}

}  // namespace hpp::test
