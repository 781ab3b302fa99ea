#include "policies/reserve/plan_day.h"

#include <gtest/gtest.h>

#include <fstream>
#include <sstream>
#include <utility>

#include "dispatch/listed_outcomes.h"
#include "engine/random_days.h"
#include "policies/reserve/day_file.h"
#include "problem/recourse_copy.h"
#include "support/folders.h"
#include "support/trials.h"

namespace hpp::test {
namespace {

// The plan's profit from the model's rows alone, on the day's scenarios or on the given outcomes of its set.
double true_profit(DayProblem day, const Plan& plan, const std::vector<Outcome>& outcomes) {
  const std::optional<Cvar> cvar = std::exchange(day.cvar, std::nullopt);
  const std::vector<double> point = point_of(day, plan).value();
  std::vector<double> costs, probabilities;
  for (const Scenario& scenario : day.scenarios) {
    costs.push_back(-plain_profit(day, point, scenario.outcome));
    probabilities.push_back(scenario.probability);
  }
  double profit_eur = day.uncertainty ? lp::kInfinity : -risk_value(costs, probabilities, cvar);
  for (const Outcome& outcome : outcomes) profit_eur = std::min(profit_eur, plain_profit(day, point, outcome));
  return profit_eur - ReserveModel(day).stages().first.cost_at(point);
}

void expect_equals_extensive_form(const DayProblem& day, SolveMethod method) {
  const PlannedDay plain = planned(day, {SolveMethod::extensive, 1e-7});
  const PlannedDay fast = planned(day, {method, 1e-6});
  ASSERT_EQ(fast.summary.status, plain.summary.status);
  if (plain.summary.status == SolveStatus::infeasible) return;
  ASSERT_EQ(plain.summary.status, SolveStatus::optimal);
  EXPECT_NEAR(*fast.summary.objective, *plain.summary.objective, 0.02);
  EXPECT_GE(*fast.summary.bound, *plain.summary.objective - 0.01);
  const auto outcomes = day.uncertainty ? listed_outcomes(*day.uncertainty, 5000) : std::vector<Outcome>();
  EXPECT_NEAR(true_profit(day, *fast.plan, outcomes), *fast.summary.objective, 0.01);
}

TEST(PlanDay, BendersEqualsTheExtensiveForm) {
  for (unsigned seed = 0; seed < trials(40); ++seed) {
    SCOPED_TRACE(seed);
    RandomDays random(seed);
    expect_equals_extensive_form(random.with_scenarios(random.whole(1, 4), random.whole(1, 5)),
                                 SolveMethod::decomposition);
  }
}

TEST(PlanDay, BendersBoundsTheOptimumOfManyScenarios) {
  for (unsigned seed = 0; seed < trials(10); ++seed) {
    SCOPED_TRACE(seed);
    const DayProblem day = RandomDays(seed).with_scenarios(3, 13);
    const PlannedDay plain = planned(day, {SolveMethod::extensive, 1e-7});
    const PlannedDay fast = planned(day, {});
    ASSERT_EQ(fast.plan.has_value(), plain.plan.has_value());
    if (!plain.plan) continue;
    EXPECT_GE(*fast.summary.bound, *plain.summary.objective - 0.01);
    EXPECT_NEAR(true_profit(day, *fast.plan, {}), *fast.summary.objective, 0.01);
  }
}

TEST(PlanDay, RobustSearchEqualsListingEveryOutcome) {
  for (unsigned seed = 0; seed < trials(40); ++seed) {
    SCOPED_TRACE(seed);
    RandomDays random(seed);
    expect_equals_extensive_form(random.with_set(random.whole(1, 3), seed % 4 == 0 ? 2 : 1),
                                 SolveMethod::decomposition);
  }
}

TEST(PlanDay, TextbookEqualsListingEveryOutcome) {
  for (unsigned seed = 0; seed < trials(10); ++seed) {
    SCOPED_TRACE(seed);
    expect_equals_extensive_form(RandomDays(seed).with_set(3, 1), SolveMethod::textbook);
  }
}

// Returns whether the fast path closed its gap.
bool expect_brackets_extensive_form(const DayProblem& day, const SolveOptions& options) {
  const PlannedDay plain = planned(day, {SolveMethod::extensive, 1e-7});
  const PlannedDay fast = planned(day, options);
  EXPECT_EQ(fast.plan.has_value(), plain.plan.has_value());
  if (!plain.plan || !fast.plan) return true;
  EXPECT_GE(*fast.summary.bound, *plain.summary.objective - 0.01);
  EXPECT_LE(*fast.summary.objective, *plain.summary.bound + 0.01);
  const auto outcomes = day.uncertainty ? listed_outcomes(*day.uncertainty, 5000) : std::vector<Outcome>();
  EXPECT_NEAR(true_profit(day, *fast.plan, outcomes), *fast.summary.objective, 0.01);
  return fast.summary.status == SolveStatus::optimal;
}

TEST(PlanDay, OfARealPlantOnFewScenariosEqualsTheExtensiveForm) {
  for (unsigned seed = 0; seed < trials(40); ++seed) {
    SCOPED_TRACE(seed);
    RandomDays random(seed, true);
    DayProblem day = random.with_scenarios(random.whole(1, 4), random.whole(1, 3));
    if (random.one_in(3)) day.cvar = {0.6, 0.5};
    expect_equals_extensive_form(day, SolveMethod::decomposition);
  }
}

TEST(PlanDay, OfARealPlantOnManyScenariosBracketsTheExtensiveForm) {
  for (unsigned seed = 0; seed < trials(10); ++seed) {
    SCOPED_TRACE(seed);
    DayProblem day = RandomDays(seed, true).with_scenarios(3, 7);
    if (seed % 4 == 0) day.cvar = {0.6, 0.5};
    if (seed % 4 == 1) day.reserve_blocks = {{1, 30, 10}, {1, 5, 60}, {1, 40, 40}};
    expect_brackets_extensive_form(day, {});
  }
}

TEST(PlanDay, OfARealPlantOnASetBracketsTheListingAndMostlyEqualsIt) {
  int closed = 0;
  for (unsigned seed = 0; seed < trials(45); ++seed) {
    SCOPED_TRACE(seed);
    RandomDays random(seed, true);
    DayProblem day = random.with_set(random.whole(1, 3), 1);
    day.uncertainty->causal = seed % 3 == 0;
    closed +=
        expect_brackets_extensive_form(day, {seed % 5 == 0 ? SolveMethod::textbook : SolveMethod::decomposition, 1e-6});
  }
  EXPECT_GE(closed, trials(42));
}

TEST(PlanDay, LossesLetABatteryOfferMoreRoomThanItHoldsEnergy) {
  DayProblem day = priced_day({{10, 10}, {4, 5, 5, 0, 1, 0, 0, 0.8}}, {0}, {{1, 0, 10}});
  day.scenarios = {{1, {{0}, {0}}}};
  EXPECT_EQ(planned(day, {.gap = 1e-6}).plan->down_mw[0], 5);
}

// On this day Clp's dual simplex calls a master optimal that is not.
TEST(PlanDay, KeepsItsBoundWhereTheSimplexStopsEarly) {
  DayProblem day = priced_day({{12, 22}, {3, 2, 1.5, 0.1, 0.9, 0.9, 0.5, 1, 0.92}}, {89, 125}, {{2, 8, 24}});
  day.plant.electrolyzer = Electrolyzer{{{2, 36}, {9.5, 166.25}}, 0.5, 50, 1};
  const std::vector<Outcome> outcomes{{{4, 2.5}, {0, 0}}, {{4, 2.5}, {-1, 0}},  {{4, 2.5}, {0, -1}},
                                      {{4, 4}, {-1, -1}}, {{4, 4}, {0, -1}},    {{4, 4}, {1, 1}},
                                      {{3.5, 1}, {1, 1}}, {{3.5, 1}, {-1, -1}}, {{3.5, 1}, {-1, 0}}};
  for (const Outcome& outcome : outcomes) day.scenarios.push_back({1.0 / 9, outcome});
  expect_brackets_extensive_form(day, {.gap = 1e-4});
}

TEST(PlanDay, WithTheCausalGuaranteeEqualsListingEveryOutcome) {
  for (unsigned seed = 0; seed < trials(20); ++seed) {
    SCOPED_TRACE(seed);
    DayProblem day = RandomDays(seed).with_set(3, 1);
    day.uncertainty->causal = true;
    expect_equals_extensive_form(day, SolveMethod::decomposition);
  }
}

TEST(PlanDay, ReturnsADeliverablePlanAndAnHonestGapAtALimit) {
  for (const DayProblem& day : {RandomDays(3).with_scenarios(8, 8), RandomDays(3).with_set(4, 1)}) {
    const PlannedDay hurried = planned(day, {.time_limit_s = 1e-9});
    EXPECT_EQ(hurried.summary.status, SolveStatus::limit);
    ASSERT_TRUE(hurried.plan);
    const auto outcomes = day.uncertainty ? listed_outcomes(*day.uncertainty, 5000) : std::vector<Outcome>();
    EXPECT_NEAR(true_profit(day, *hurried.plan, outcomes), *hurried.summary.objective, 0.01);
    EXPECT_GE(hurried.summary.bound.value_or(lp::kInfinity), *planned(day, {}).summary.objective - 0.01);
  }
}

class ReferenceDays : public testing::TestWithParam<const char*> {};

TEST_P(ReferenceDays, GetAPlanWithinTheGapAndAValidBound) {
  SKIP_WITHOUT_SHARED();
  std::ifstream expected(shared_path("reference/expected.csv"));
  int checked = 0;
  for (std::string line; std::getline(expected, line);) {
    if (!line.starts_with(GetParam())) continue;
    SCOPED_TRACE(line);
    std::istringstream cells(line);
    std::string name, best_known, proved;
    for (std::string* cell : {&name, &best_known, &proved}) std::getline(cells, *cell, ',');
    const DayProblem day = load_day_file(shared_path("reference/days/" + name));
    const PlannedDay found = planned(day, {});
    const double best_eur = std::stod(best_known);
    EXPECT_GE(*found.summary.bound, best_eur - 1);
    EXPECT_GE(*found.summary.objective, best_eur - 0.01 * std::max(best_eur, 5280.0));
    EXPECT_LE(*found.summary.objective, (proved.size() > 1 ? std::stod(proved) : *found.summary.bound) + 1);
    EXPECT_LE(*found.summary.gap, 0.03);
    const auto outcomes = found.worst_outcome ? std::vector{*found.worst_outcome} : std::vector<Outcome>();
    EXPECT_NEAR(true_profit(day, *found.plan, outcomes), *found.summary.objective, 0.1);
    ++checked;
  }
  EXPECT_GE(checked, 3);
}

INSTANTIATE_TEST_SUITE_P(, ReferenceDays, testing::Values("forecast", "stochastic9", "stochastic60", "robust"));

}  // namespace
}  // namespace hpp::test
