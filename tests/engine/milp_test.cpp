#include "lp/milp.h"

#include <gtest/gtest.h>

#include <fstream>

#include "engine/core/incumbent.h"
#include "engine/random_days.h"
#include "lp/dual.h"
#include "lp/model_file.h"
#include "lp/small_milp.h"
#include "support/error.h"
#include "support/folders.h"

namespace hpp::test {
namespace {

TEST(Milp, SolvesTheProblemsThatCbcsDefaultsGetWrong) {
  SKIP_WITHOUT_SHARED();
  int solved = 0;
  for (const auto& file : std::filesystem::directory_iterator(shared_path("reference/cbc"))) {
    std::string word;
    double optimum = 0;
    std::ifstream(file.path()) >> word >> word >> word >> optimum;
    EXPECT_NEAR(lp::solve_milp(lp::read_lp(file.path())).objective, optimum, 1e-3) << file.path();
    ++solved;
  }
  EXPECT_EQ(solved, 4);
}

TEST(Milp, TellsInfeasibleFromUnbounded) {
  lp::Model model;
  const lp::Variable whole = model.integer(0, 5);
  const lp::Variable free = model.continuous(0, lp::kInfinity);
  model.add(free >= whole);
  lp::Model unbounded = model;
  unbounded.add_cost(-free);
  EXPECT_EQ(lp::solve_milp(unbounded).status, lp::Status::unbounded);
  model.add(lp::between(0.2, whole, 0.8));
  EXPECT_EQ(lp::solve_milp(model).status, lp::Status::infeasible);
}

TEST(Milp, RefusesNanInsteadOfAborting) {
  lp::Model model;
  model.add(model.binary() <= std::numeric_limits<double>::quiet_NaN());
  EXPECT_THROW(lp::solve_milp(model), SolverError);
}

TEST(Milp, AtADeadlineHasNoSolutionUnlessItMustWaitForOne) {
  const lp::Model model = extensive_form(RandomDays(3).with_scenarios(4, 2));
  const double optimum = lp::solve_milp(model).objective;
  for (const bool waits : {false, true}) {
    for (const lp::MilpResult& found : {lp::solve_milp(model, {.deadline = Deadline(0), .needs_solution = waits}),
                                        lp::solve_small_milp(model, Deadline(0), waits)}) {
      EXPECT_EQ(found.solution.empty(), !waits);
      EXPECT_NE(found.status, lp::Status::infeasible);
      EXPECT_GE(found.objective, optimum - 1e-4);
      EXPECT_LE(found.bound, optimum + 1e-4);
    }
  }
}

TEST(Milp, SettlesForATrueSolutionAfterEnoughNodes) {
  int stopped = 0;
  for (unsigned seed = 0; seed < 20; ++seed) {
    RandomDays random(seed);
    const lp::Model model = extensive_form(random.of_any_plant(random.whole(4, 8), 3));
    const lp::MilpResult best = lp::solve_milp(model);
    const lp::MilpResult quick = lp::solve_small_milp(model, {}, false, {.enough_nodes = 1});
    ASSERT_EQ(quick.solution.empty(), best.solution.empty()) << seed;
    if (quick.solution.empty()) continue;
    EXPECT_LE(model.violation(quick.solution), 1e-5) << seed;
    EXPECT_NEAR(quick.objective, model.cost_at(quick.solution), 1e-6) << seed;
    EXPECT_GE(quick.objective, best.objective - 1e-4) << seed;
    EXPECT_LE(quick.bound, best.objective + 1e-4) << seed;
    stopped += quick.status == lp::Status::limit ? 1 : 0;
  }
  EXPECT_GT(stopped, 0);
}

// On this day Cbc would restart its search, stop on the gap, and then report its solution as the bound.
TEST(Milp, KeepsItsBoundWhenItStopsOnTheGap) {
  RandomDays random(1060);
  const lp::Model model = extensive_form(random.of_any_plant(random.whole(4, 8), 9));
  EXPECT_LE(lp::solve_milp(model, {.relative_gap = 0.01}).bound, lp::solve_milp(model).objective + 1e-4);
}

TEST(Incumbent, ForgivesABoundThatRoundingLiftsAboveItsPlanButNoOther) {
  Incumbent incumbent(0.01, 1);
  incumbent.offer(-1000, std::vector{1.0});
  EXPECT_EQ(incumbent.solution(-1000 + 1e-4).summary.bound, -1000);
  EXPECT_THROW(incumbent.solution(-999), SolverError);
  EXPECT_THROW(incumbent.solution(lp::kInfinity), SolverError);
}

TEST(Dual, HasThePrimalsOptimum) {
  for (unsigned seed = 0; seed < 50; ++seed) {
    RandomDays random(seed);
    lp::Model primal{.offset = 3};
    for (int j = 0; j < 4; ++j) primal.add(lp::Column{random.halves(-3, 0), random.halves(0, 3), random.halves(-5, 5)});
    for (int i = 0; i < 3; ++i) {
      lp::Expression sum;
      for (int j = 0; j < 4; ++j) sum += random.halves(-2, 2) * lp::Variable{j};
      primal.add(lp::between(random.one_in(2) ? -lp::kInfinity : random.halves(-2, 0), sum, random.halves(0, 2)));
    }
    EXPECT_NEAR(lp::solve_milp(primal).objective, -lp::solve_milp(lp::dual_of(primal)).objective, 1e-7) << seed;
  }
}

}  // namespace
}  // namespace hpp::test
