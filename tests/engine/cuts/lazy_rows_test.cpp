#include "engine/cuts/lazy_rows.h"

#include "engine/trial.h"
#include "tasks/guarantee_tasks.h"

namespace hpp::test {
namespace {

// Two reserves earn 3 and 2 a MW. Any one of them may be called, and the battery has 4 MWh for that.
TEST(LazyRows, KeepThePlanToRowsThatOnlyTheWorkersKnow) {
  GuaranteeJob guarded{.job = {.groups = {{0}}}};
  Stages& stages = guarded.job.problem.stages;
  const lp::Variable first = stages.first.add(lp::Column{0, 10, -3, true}),
                     second = stages.first.add(lp::Column{0, 10, -2, true});
  stages.recourse.columns = {{0, 10}, {0, 10}, {0, 20, 1}};
  stages.recourse.add(lp::Variable{2} >= first + second);
  stages.lazy_row_tasks = 1;
  guarded.job.problem.scenarios = {{}};
  guarded.guarantees = {{.budget_steps = 1, .steps = {{first, 0}, {1.5 * second, 0}}, .margins_mwh = {4, 4, 4}}};
  LocalTeam team(make_service);
  ScenarioPool scenarios(guarded.job, open(team, kGuaranteeService, guarded));
  Parameters parameters = l_shaped(guarded.job.problem, {.gap = 1e-6});
  parameters.separators.insert(parameters.separators.begin(), plug_in<LazyRows>());
  const Solution found = solve({stages, &scenarios}, parameters, {});
  EXPECT_EQ(found.point, (std::vector<double>{4, 2}));
  EXPECT_NEAR(*found.summary.bound, -10, 1e-6);
  EXPECT_GT(found.summary.statistics.cuts_by_family.at("lazy rows"), 0);
}

}  // namespace
}  // namespace hpp::test
