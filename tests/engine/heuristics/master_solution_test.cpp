#include "engine/heuristics/master_solution.h"

#include "engine/trial.h"
#include "lp/small_milp.h"

namespace hpp::test {
namespace {

TEST(MasterSolution, SolvesASingleModel) {
  for (int seed = 0; seed < 20; ++seed) {
    const Stages stages{extensive_form(RandomProblem(seed, {.integer_recourse = true}).problem)};
    const Solution found = solve({stages}, {{.gap = 0}, {}, {plug_in<MasterSolution>()}}, {});
    const lp::MilpResult plain = lp::solve_small_milp(stages.first);
    ASSERT_EQ(found.point.empty(), plain.solution.empty());
    if (found.point.empty()) continue;
    EXPECT_NEAR(*found.summary.objective, plain.objective, 1e-6);
    EXPECT_NEAR(stages.first.cost_at(found.point), plain.objective, 1e-6);
    EXPECT_TRUE(found.summary.statistics.plans_by_heuristic.contains("master solution"));
  }
}

}  // namespace
}  // namespace hpp::test
