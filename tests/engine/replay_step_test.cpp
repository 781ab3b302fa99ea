#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "dispatch/listed_outcomes.h"
#include "engine/random_days.h"
#include "lp/milp.h"
#include "plant/asset_rows.h"
#include "policies/reserve/replay.h"
#include "services.h"
#include "support/trials.h"

namespace hpp::test {
namespace {

using enum ElectrolyzerState;
using lp::Expression;

// The rest of the day as one MILP, written straight from the market's rules and not from the product's model.
class ReplayMilp {
 public:
  explicit ReplayMilp(const StepProblem& problem) : problem_(problem), day_(problem.day), now_(problem.step) {
    state_now_ = state(now_, nullptr);
    if (problem.state) fix(state_now_, *problem.state);
    Expression profit;
    level_now_ =
        step(now_, problem.battery_mwh, state_now_, problem.seen.available_mw, problem.seen.activation, profit);
    model_.add_cost(-profit);
    if (now_ + 1 == day_.steps()) return;
    state_next_ = state(now_ + 1, &state_now_);
    for (const Scenario& scenario : day_.scenarios)
      model_.add_cost(-scenario.probability * future(scenario.outcome, 0));
    if (!day_.uncertainty) return;
    UncertaintySet rest = *day_.uncertainty;
    for (auto* series : {&rest.available_mw, &rest.available_low_mw})
      series->erase(series->begin(), series->begin() + now_ + 1);
    const lp::Variable worst = model_.add(lp::Column{-1e9, 1e9, -1});
    for (const Outcome& outcome : listed_outcomes(rest, 5000)) model_.add(worst <= future(outcome, now_ + 1));
  }

  double best_eur() const { return -lp::solve_milp(model_).objective; }

  double best_after(const StepDecision& decision) {
    const auto hold = [&](const Expression& value, double at) { model_.add(lp::between(at - 1e-7, value, at + 1e-7)); };
    hold(level_now_, decision.assets.battery_mwh);
    hold(load_now_, decision.assets.electrolyzer_mw);
    hold(imbalance_now_, decision.imbalance_mw);
    fix(state_now_, decision.assets.state);
    if (now_ + 1 < day_.steps()) fix(state_next_, decision.next_state);
    return best_eur();
  }

 private:
  struct State {
    Expression on;
    Expression standby;
    Expression start_eur;
  };

  void fix(const State& columns, ElectrolyzerState value) {
    if (!day_.plant.electrolyzer || day_.uncertainty) return;
    model_.add(lp::equal(columns.on, value == on ? 1 : 0));
    model_.add(lp::equal(columns.standby, value == standby ? 1 : 0));
  }

  State state(int t, const State* before) {
    if (!day_.plant.electrolyzer) return {};
    if (day_.uncertainty)
      return {problem_.plan.electrolyzer[t] == on ? 1 : 0, problem_.plan.electrolyzer[t] == standby ? 1 : 0};
    State next{model_.binary(), model_.binary()};
    model_.add(next.on + next.standby <= 1);
    if (before == nullptr) return next;
    const lp::Variable start = model_.continuous(0, 1);
    model_.add(next.standby <= before->on + before->standby);
    model_.add(start >= next.on - before->on - before->standby);
    next.start_eur = day_.plant.electrolyzer->start_cost_eur * start;
    return next;
  }

  Expression future(const Outcome& outcome, int offset) {
    Expression profit;
    Expression level = level_now_;
    State current = state_next_;
    for (int t = now_ + 1; t < day_.steps(); ++t) {
      if (t > now_ + 1) current = state(t, &current);
      level = step(t, level, current, outcome.available_mw[t - offset], outcome.activation[t - offset], profit);
    }
    return profit;
  }

  Expression slack(double eur_per_mw, Expression& profit) {
    const lp::Variable amount = model_.continuous(0, 100);
    profit -= eur_per_mw * amount;
    return amount;
  }

  Expression imbalance(int t, double penalty, Expression& profit) {
    const Observation& seen = problem_.seen;
    const bool allowed = t == now_ && problem_.passive_imbalance && seen.activation == 0;
    const Expression surplus = slack(allowed ? -day_.step_hours * seen.surplus_price : penalty, profit);
    const Expression shortage = slack(allowed ? day_.step_hours * seen.shortage_price : penalty, profit);
    if (allowed) {
      const lp::Variable is_surplus = model_.binary();
      model_.add(surplus <= 40 * is_surplus);
      model_.add(shortage <= 40 * (1 - is_surplus));
    }
    return surplus - shortage;
  }

  Expression battery_output(const Expression& drawn_mwh, Expression& profit) {
    const Battery& battery = day_.plant.battery;
    const double hours = day_.step_hours;
    if (!battery.has_losses() && battery.wear_cost_eur_per_mwh == 0) return drawn_mwh / hours;
    const Expression in = slack(hours * battery.wear_cost_eur_per_mwh, profit);
    const Expression out = slack(hours * battery.wear_cost_eur_per_mwh, profit);
    const lp::Variable is_out = model_.binary();
    model_.add(out <= 10 * is_out);
    model_.add(in <= 10 * (1 - is_out));
    model_.add(lp::equal(drawn_mwh / hours, out / battery.discharge_efficiency - battery.charge_efficiency * in));
    return out - in;
  }

  Expression step(int t, const Expression& before, const State& state, double available_mw, double activation,
                  Expression& profit) {
    const auto& [grid, battery, unit, tank] = day_.plant;
    const double hours = day_.step_hours;
    const double penalty = t == now_ ? 1e6 : 1e4;
    const double up = problem_.plan.up_mw[t];
    const double down = problem_.plan.down_mw[t];
    const double called = activation * (activation > 0 ? up : down);
    const double floor = least_level_mwh(battery, t + 1 == day_.steps());
    const lp::Variable level = model_.continuous(floor, battery.max_mwh());
    const Expression rested =
        battery.min_mwh() + std::pow(1 - battery.self_discharge_per_day, hours / 24) * (before - battery.min_mwh());
    const Expression output = battery_output(rested - level, profit);
    const Expression least_load = (unit ? unit->min_mw() : 0) * state.on;
    const Expression most_load = (unit ? unit->max_mw() : 0) * state.on;
    const Expression standby_load = (unit ? unit->standby_mw : 0) * state.standby;
    Expression load = least_load;
    for (size_t k = 0; unit && k < unit->curve.size(); ++k) {
      const CurvePoint& point = unit->curve[k];
      const CurvePoint last = k == 0 ? CurvePoint{} : unit->curve[k - 1];
      const Expression share = k == 0 ? state.on : model_.continuous(0, 1);
      if (k > 0) model_.add(share <= state.on);
      if (k > 0) load += (point.load_mw - last.load_mw) * share;
      profit += hours * unit->margin_eur_per_kg() * (point.hydrogen_kg_per_h - last.hydrogen_kg_per_h) * share;
    }
    const Expression deviation = imbalance(t, penalty, profit);
    const Expression position = problem_.plan.position_mw[t] + deviation;
    const Expression owed = position + standby_load - model_.continuous(0, available_mw);
    model_.add(lp::between(-battery.charge_mw, output, battery.discharge_mw));
    model_.add(lp::equal(output - load, owed + called));
    model_.add(lp::between(-grid.import_mw, position + called, grid.export_mw));
    model_.add(position + up - slack(penalty, profit) <= grid.export_mw);
    model_.add(position - down + slack(penalty, profit) >= -grid.import_mw);
    const Expression going_up = owed + up + least_load - slack(penalty, profit);
    const Expression going_down = owed - down + most_load + slack(penalty, profit);
    model_.add(going_up <= battery.discharge_mw);
    model_.add(going_up <= battery.discharge_efficiency * (rested - floor) / hours);
    model_.add(going_up <= (rested - floor) / hours / battery.charge_efficiency);
    model_.add(going_down >= -battery.charge_mw);
    model_.add(going_down >= (rested - battery.max_mwh()) / hours / battery.charge_efficiency);
    profit += hours * called * (activation > 0 ? day_.call_up_price[t] : day_.call_down_price[t]) - state.start_eur;
    // Later steps pay the tariff on what they owe.
    model_.add(slack(hours * grid.import_tariff_eur_per_mwh, profit) + position + called >=
               (t == now_ ? 0 : deviation));
    if (t == now_) std::tie(load_now_, imbalance_now_) = std::pair(load + standby_load, deviation);
    return level;
  }

  const StepProblem& problem_;
  const DispatchProblem& day_;
  int now_;
  lp::Model model_;
  State state_now_;
  State state_next_;
  Expression level_now_;
  Expression load_now_;
  Expression imbalance_now_;
};

StepProblem random_step(RandomDays& random, DayProblem day) {
  // With imports, and time to reach the end level, the MILP's hard limits can be kept.
  day.plant.grid.import_mw = 14;
  Battery& battery = day.plant.battery;
  StepProblem problem{{}, random.plan(day), random.whole(0, day.steps() - 1)};
  problem.battery_mwh = battery.min_mwh() + random.whole(0, 8) * (battery.max_mwh() - battery.min_mwh()) / 8;
  if (battery.end_mwh() > battery.level_after_mwh(problem.battery_mwh, -battery.charge_mw, day.step_hours))
    battery.soc_end = battery.soc_min;
  day.state_before.reset();
  day.plant.hydrogen_storage.reset();
  if (day.plant.electrolyzer) day.plant.electrolyzer->daily_minimum_kg = 0;
  const double shortage_price = random.whole(-100, 200);
  problem.seen = {random.halves(0, 8), random.one_in(2) ? 0.0 : random.whole(-1, 1),
                  shortage_price - random.whole(-20, 60), shortage_price};
  problem.passive_imbalance = random.one_in(2);
  if (day.plant.electrolyzer && problem.step > 0) {
    problem.state =
        day.uncertainty ? problem.plan.electrolyzer[problem.step] : static_cast<ElectrolyzerState>(random.whole(0, 2));
  }
  problem.day = std::move(day);
  return problem;
}

void expect_equals_its_milp(const StepProblem& problem) {
  LocalTeam team(make_service);
  const StepDecision decision = decide_step(problem, team);
  ReplayMilp milp(problem);
  const double best_eur = milp.best_eur();
  ASSERT_TRUE(std::isfinite(best_eur));
  EXPECT_NEAR(milp.best_after(decision), best_eur, 1);
  const double reserve_mw = (problem.seen.activation > 0 ? problem.plan.up_mw : problem.plan.down_mw)[problem.step];
  EXPECT_NEAR(decision.assets.generation_mw + decision.assets.battery_mw - decision.assets.electrolyzer_mw,
              problem.plan.position_mw[problem.step] + problem.seen.activation * reserve_mw + decision.imbalance_mw,
              1e-7);
}

TEST(ReplayStep, OnScenariosEqualsItsMilp) {
  for (unsigned seed = 0; seed < trials(160); ++seed) {
    SCOPED_TRACE(seed);
    RandomDays random(seed, seed % 2 == 1);
    const int scenarios = seed % 10 == 0 ? 12 : random.whole(1, 3);
    expect_equals_its_milp(random_step(random, random.with_scenarios(scenarios > 3 ? 3 : 5, scenarios)));
  }
}

TEST(ReplayStep, OnASetEqualsItsMilp) {
  for (unsigned seed = 0; seed < trials(150); ++seed) {
    SCOPED_TRACE(seed);
    RandomDays random(seed, seed % 2 == 1);
    expect_equals_its_milp(random_step(random, seed % 2 == 1 ? random.with_set(3, 1) : random.with_set(4, 2)));
  }
}

TEST(ReplayStep, OnTheGeneralPathEqualsItsMilpWhereTheStorageChangesNothing) {
  for (unsigned seed = 0; seed < trials(60); ++seed) {
    SCOPED_TRACE(seed);
    RandomDays random(seed, true);
    DayProblem day = random.with_scenarios(4, 1);
    day.plant.grid.import_tariff_eur_per_mwh = 0;
    StepProblem problem = random_step(random, day);
    if (!day.plant.electrolyzer) continue;
    problem.day.plant.hydrogen_storage = {10, 0, 10, 0, 0};
    problem.stored_kg = 10;
    expect_equals_its_milp(problem);
  }
}

TEST(ReplayStep, RefillsTheStorageWithTheCompressorsPower) {
  StepProblem problem{.plan = {{-5.1}, {0}, {0}}, .state = on, .stored_kg = 10};
  problem.day.plant = {{10, 10}, {}, Electrolyzer{{{1, 20}, {5, 90}}, 0.1, 100, 3}, HydrogenStorage{100, 2, 60, 60, 9}};
  problem.day = priced_day(problem.day.plant, {50});
  problem.day.scenarios = {{1, {{0}, {0}}}};
  LocalTeam team(make_service);
  const StepDecision decision = decide_step(problem, team);
  EXPECT_NEAR(decision.assets.stored_kg, 60, 1e-6);
  EXPECT_NEAR(decision.assets.hydrogen_kg, 90, 1e-6);
  EXPECT_NEAR(decision.assets.electrolyzer_mw, 5 + 50 * 2e-3, 1e-6);
  EXPECT_FALSE(decision.violation);
}

TEST(ReplayStep, GivesUpAFixedStateOnlyWhereNoPowerCanBeHad) {
  StepProblem problem{.plan = {{0, 0}, {0, 0}, {0, 0}}, .state = on};
  problem.day.plant = {{10, 0}, {}, Electrolyzer{{{1, 20}, {5, 90}}, 0.1, 100, 3}};
  problem.day = priced_day(problem.day.plant, {50, 50});
  problem.day.scenarios = {{1, {{0, 0}, {0, 0}}}};
  LocalTeam team(make_service);
  problem.seen.available_mw = 0.5;
  const StepDecision calm = decide_step(problem, team);
  EXPECT_EQ(calm.assets.state, off);
  EXPECT_TRUE(calm.violation);
  problem.seen.available_mw = 1;
  const StepDecision enough = decide_step(problem, team);
  EXPECT_EQ(enough.assets.state, on);
  EXPECT_FALSE(enough.violation);
  EXPECT_NEAR(enough.assets.hydrogen_kg, 20, 1e-6);
  EXPECT_EQ(enough.next_state, off);
}

}  // namespace
}  // namespace hpp::test
