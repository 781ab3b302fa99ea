#include "engine/cuts/recession_cuts.h"

#include "engine/cuts/benders_cuts.h"
#include "engine/trial.h"

namespace hpp::test {
namespace {

// The first stage earns 1 for each unit of x, without limit. The recourse pays `price` for each unit above 3.
StochasticProblem endless_sale(double price) {
  StochasticProblem problem{.scenarios = {{}}};
  const lp::Variable x = problem.stages.first.add(lp::Column{0, lp::kInfinity, -1});
  lp::Model& recourse = problem.stages.recourse;
  recourse.add(lp::Column{});
  recourse.add(recourse.add(lp::Column{0, lp::kInfinity, price}) >= x - lp::Expression(3));
  return problem;
}

TEST(RecessionCuts, BoundAMasterThatIsUnboundedWithoutThem) {
  Trial trial(endless_sale(2));
  EXPECT_THROW(trial.solve({plug_in<BendersCuts>()}), SolverError);
  EXPECT_TRUE(trial.is_tight(trial.solve({plug_in<RecessionCuts>(), plug_in<BendersCuts>()})));
}

TEST(RecessionCuts, ProveThatTheCostFallsForEver) {
  Trial trial(endless_sale(0.5));
  EXPECT_EQ(solve(trial.problem(), {{}, {plug_in<RecessionCuts>()}}, {}).summary.status, SolveStatus::unbounded);
}

}  // namespace
}  // namespace hpp::test
