#include <gmock/gmock.h>

#include "dispatch/listed_outcomes.h"
#include "lp/milp.h"
#include "policies/reserve/plan_day.h"
#include "problem/recourse_copy.h"
#include "support/refusal.h"
#include "trading/reserve_day.h"

namespace hpp::test {
namespace {

TEST(ExpectedObjective, EqualsTheMeanOverScenariosAmongPlansThatDeliverEveryOutcome) {
  DayProblem day{
      {.plant = {{6, 6}, {.energy_mwh = 4, .charge_mw = 2, .discharge_mw = 2}, {{{{0.5, 10}, {3, 54}}, 0.05, 10, 3}}},
       .call_up_price = {90, 40, 120},
       .call_down_price = {0, -5, 0},
       .uncertainty = {{{3, 4, 2}, {1, 3, 1}, {1, 1, 1}}}},
      {80, 30, 110},
      {{3, 40, 25}}};
  const ReserveModel model(day);
  day.expected_over = {{0.5, {{3, 5, 2}, {1, 0, 0}}}, {0.5, {{4, 3, 3}, {0, -1, 1}}}};
  lp::Model form = model.stages().first;
  for (const Outcome& outcome : listed_outcomes(*day.uncertainty, 1000))
    append_recourse(model.stages(), model.changes(outcome), Integrality::kept, form);
  for (const Scenario& scenario : day.expected_over)
    form.add_cost(scenario.probability *
                  append_recourse(model.stages(), model.changes(scenario.outcome), Integrality::kept, form).cost);
  LocalTeam team(make_service);
  const SolveSummary found = plan_day(day, {.gap = 1e-6}, team).summary;
  EXPECT_NEAR(*found.objective, -lp::solve_milp(form).objective, 0.01);
  day.expected_over.clear();
  EXPECT_GT(*found.objective, *plan_day(day, {}, team).summary.bound);
}

TEST(ExpectedObjective, KeepsTheCausalGuaranteeOverADay) {
  const std::string policy = R"(policy.robust={objective="expected", guarantee="causal", budget={up=24, down=24}})";
  const DayResult result = ReserveDay({policy}).run("robust");
  EXPECT_EQ(result.totals.at("covered"), 1);
  EXPECT_EQ(result.totals.at("violations"), 0);
  EXPECT_THAT(refusal([&] {
                ReserveDay({policy, "plant.electrolyzer.daily_minimum_kg=100"});
              }),
              testing::HasSubstr("policy.robust.objective"));
}

}  // namespace
}  // namespace hpp::test
