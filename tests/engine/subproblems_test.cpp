#include <gtest/gtest.h>

#include <cmath>

#include "dispatch/listed_outcomes.h"
#include "engine/random_days.h"
#include "planning/position_sweep.h"
#include "storage/interval_cuts.h"
#include "storage/worst_case.h"
#include "support/trials.h"

namespace hpp::test {
namespace {

// The curves know of the battery's level alone.
DayProblem without_minimum(DayProblem day) {
  if (day.plant.electrolyzer) day.plant.electrolyzer->daily_minimum_kg = 0;
  return day;
}

// Returns 1 if the plan can be delivered.
int expect_same_profit(double fast_eur, double plain_eur) {
  EXPECT_EQ(std::isfinite(fast_eur), std::isfinite(plain_eur)) << fast_eur << " against " << plain_eur;
  if (!std::isfinite(fast_eur) || !std::isfinite(plain_eur)) return 0;
  EXPECT_NEAR(fast_eur, plain_eur, 0.01);
  return 1;
}

TEST(LevelCurves, GiveAScenarioTheProfitOfItsMilp) {
  int deliverable = 0;
  for (unsigned seed = 0; seed < trials(1000); ++seed) {
    SCOPED_TRACE(seed);
    RandomDays random(seed, seed >= 400);
    const DayProblem day = without_minimum(random.with_scenarios(random.whole(1, 8), 1));
    const Plan plan = random.plan(day);
    const auto point = point_of(day, plan);
    if (!point) continue;
    const StepRules rules(day.plant, day.step_hours);
    const ScenarioValues curves(day, plan, day.scenarios[0].outcome, rules);
    deliverable += expect_same_profit(curves.profit_eur(), plain_profit(day, *point, day.scenarios[0].outcome));
    EXPECT_EQ(curves.best_dispatch().size(), std::isfinite(curves.profit_eur()) ? day.steps() : 0);
  }
  EXPECT_GT(deliverable, trials(160));
}

TEST(PositionSweep, EqualsStartingAfresh) {
  int deliverable = 0;
  for (unsigned seed = 0; seed < trials(600); ++seed) {
    SCOPED_TRACE(seed);
    RandomDays random(seed, seed % 3 == 0);
    const DayProblem day = random.with_scenarios(12, 1);
    Plan plan = random.plan(day);
    const Outcome& outcome = day.scenarios[0].outcome;
    const StepRules rules(day.plant, day.step_hours);
    PositionSweep sweep(day, plan, outcome, rules);
    for (int t = 0; t < day.steps(); t += day.day_ahead_steps) {
      ASSERT_TRUE(sweep.move_to(t, plan));
      const std::vector<double> shifts_mw{random.halves(-1, 1), random.halves(-1, 1)};
      Plan shifted = plan;
      for (int k = t; k < std::min(t + 2 * day.day_ahead_steps, day.steps()); ++k) {
        shifted.day_ahead_mw[k] += shifts_mw[(k - t) / day.day_ahead_steps];
      }
      deliverable +=
          expect_same_profit(sweep.profit_eur(shifts_mw), ScenarioValues(day, shifted, outcome, rules).profit_eur());
      std::copy_n(shifted.day_ahead_mw.begin() + t, day.day_ahead_steps, plan.day_ahead_mw.begin() + t);
    }
    EXPECT_FALSE(sweep.move_to(0, plan));
  }
  EXPECT_GT(deliverable, trials(300));
}

TEST(WorstCaseSearch, AndIntervalCutsEqualListingEveryOutcome) {
  int deliverable = 0;
  int undeliverable = 0;
  for (unsigned seed = 0; seed < trials(900); ++seed) {
    SCOPED_TRACE(seed);
    RandomDays random(seed, seed >= 300);
    const DayProblem day = without_minimum(random.with_set(random.whole(1, 4), 2));
    const Plan plan = random.plan(day);
    const auto point = point_of(day, plan);
    if (!point) continue;
    double listed_eur = lp::kInfinity;
    for (const Outcome& outcome : listed_outcomes(*day.uncertainty, 5000)) {
      if (listed_eur > -lp::kInfinity) listed_eur = std::min(listed_eur, plain_profit(day, *point, outcome));
    }
    const StepRules rules(day.plant, day.step_hours);
    const WorstCaseSearch search(day, plan, rules, 0);
    const WorstCase worst = search.from(day.plant.battery.start_mwh());
    ++(expect_same_profit(worst.profit_eur, listed_eur) ? deliverable : undeliverable);
    expect_same_profit(plain_profit(day, *point, search.outcome(worst)), listed_eur);
    if (const auto narrow = search.within(day.plant.battery.start_mwh(), 1))
      expect_same_profit(narrow->profit_eur, listed_eur);
    const ReserveModel model(day);
    const RobustReply cuts = interval_cuts(day, Adversary(*day.uncertainty, 0), model.columns(), *point,
                                           model.stages().first.columns, Losses::exact);
    EXPECT_EQ(cuts.feasibility_cuts.empty() && cuts.local_cuts.empty(), std::isfinite(listed_eur));
    for (const lp::Row& cut : cuts.feasibility_cuts) EXPECT_GT(cut.violation(*point), 0);
  }
  EXPECT_GT(deliverable, trials(60));
  EXPECT_GT(undeliverable, trials(60));
}

TEST(IntervalCuts, OfTheRelaxationCutOffNoDeliverablePlan) {
  int checked = 0;
  for (unsigned seed = 0; seed < trials(300); ++seed) {
    SCOPED_TRACE(seed);
    RandomDays random(seed, true);
    const DayProblem day = random.with_set(random.whole(2, 5), 2);
    const ReserveModel model(day);
    const StepRules rules(day.plant, day.step_hours);
    std::vector<lp::Row> cuts;
    std::vector<std::vector<double>> deliverable;
    for (int trial = 0; trial < 30; ++trial) {
      const Plan plan = random.plan(day);
      const std::vector<double> point = bids_of(model, plan);
      std::ranges::move(interval_cuts(day, Adversary(*day.uncertainty, 0), model.columns(), point,
                                      model.stages().first.columns, Losses::relaxed)
                            .feasibility_cuts,
                        std::back_inserter(cuts));
      if (std::isfinite(WorstCaseSearch(day, plan, rules, 0).from(day.plant.battery.start_mwh()).profit_eur))
        deliverable.push_back(point);
    }
    double worst = 0;
    for (const std::vector<double>& point : deliverable) {
      for (const lp::Row& cut : cuts) worst = std::max(worst, cut.violation(point));
    }
    EXPECT_LE(worst, 1e-5);
    checked += static_cast<int>(deliverable.size() * cuts.size());
  }
  EXPECT_GT(checked, trials(10'000));
}

TEST(WorstCaseSearch, EqualsListingOnLongerDaysWithSoftPromises) {
  for (unsigned seed = 0; seed < trials(60); ++seed) {
    SCOPED_TRACE(seed);
    RandomDays random(seed, seed % 2 == 1);
    const DayProblem day = random.with_set(6 - seed % 2, 2);
    const Plan plan = random.plan(day);
    const StepRules rules(day.plant, day.step_hours, Penalties::all(1e4));
    const double level_mwh = day.plant.battery.start_mwh();
    double listed_eur = lp::kInfinity;
    for (const Outcome& outcome : listed_outcomes(*day.uncertainty, 20'000)) {
      ValueFunction profit = rules.end_of_day();
      for (int t = day.steps() - 1; t >= 0; --t) {
        const ElectrolyzerState state = plan.electrolyzer.empty() ? ElectrolyzerState::off : plan.electrolyzer[t];
        profit = StepChoices(rules, step_setting(day, plan, t, outcome.available_mw[t], outcome.activation[t], state))
                     .back(profit);
      }
      listed_eur = std::min(listed_eur, profit.at(level_mwh));
    }
    EXPECT_NEAR(WorstCaseSearch(day, plan, rules, 0).from(level_mwh).profit_eur, listed_eur, 0.1);
  }
}

}  // namespace
}  // namespace hpp::test
