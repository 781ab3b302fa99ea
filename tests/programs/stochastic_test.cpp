#include "programs/stochastic.h"

#include <gtest/gtest.h>

#include <cmath>
#include <map>

#include "engine/random_problem.h"
#include "lp/small_milp.h"
#include "problem/recourse_copy.h"
#include "services.h"
#include "support/trials.h"

namespace hpp {
namespace {

using test::RandomProblem;
using test::Shape;
using test::trials;

Solution solve(const StochasticProblem& problem, SolveMethod method, std::optional<int> scenarios_per_cut = {}) {
  LocalTeam team(make_service);
  return solve_stochastic(problem, {{method, 1e-6}, scenarios_per_cut}, team);
}

// Returns how often each status came up.
std::map<SolveStatus, int> compare_with_extensive_form(const Shape& shape, int trials) {
  std::map<SolveStatus, int> statuses;
  for (int seed = 0; seed < trials; ++seed) {
    SCOPED_TRACE(seed);
    const StochasticProblem problem = RandomProblem(seed, shape).problem;
    const SolveSummary whole = solve(problem, SolveMethod::extensive).summary;
    const Solution split = solve(problem, SolveMethod::decomposition, 1 + seed % 3);
    ++statuses[whole.status];
    EXPECT_EQ(split.summary.status, whole.status);
    if (!whole.objective || !split.summary.objective) continue;
    const double slack = 1e-5 * (1 + std::abs(*whole.objective));
    EXPECT_NEAR(*split.summary.objective, *whole.objective, slack);
    EXPECT_LE(*split.summary.bound, *whole.objective + slack);
    EXPECT_LE(problem.stages.first.violation(split.point), 1e-6);
  }
  return statuses;
}

TEST(RandomPrograms, ContinuousRecourseMatchesTheExtensiveForm) {
  std::map<SolveStatus, int> statuses = compare_with_extensive_form({}, trials(200));
  EXPECT_GT(statuses[SolveStatus::optimal], trials(100));
  EXPECT_GT(statuses[SolveStatus::infeasible], trials(3));
}

TEST(RandomPrograms, OpenBoundsMatchTheExtensiveForm) {
  std::map<SolveStatus, int> statuses = compare_with_extensive_form({.open_share = 0.4}, trials(300));
  EXPECT_GT(statuses[SolveStatus::optimal], trials(30));
  EXPECT_GT(statuses[SolveStatus::unbounded], trials(30));
}

TEST(RandomPrograms, OpenBoundsWithIntegerRecourseMatchTheExtensiveForm) {
  EXPECT_GT(compare_with_extensive_form({false, true, 0.2}, trials(40))[SolveStatus::optimal], trials(10));
}

TEST(RandomPrograms, IntegerCutsMatchTheExtensiveForm) {
  EXPECT_GT(compare_with_extensive_form({true, true}, trials(100))[SolveStatus::optimal], trials(50));
}

TEST(RandomPrograms, LagrangianCutsMatchTheExtensiveForm) {
  EXPECT_GT(compare_with_extensive_form({false, true}, trials(60))[SolveStatus::optimal], trials(30));
}

// Multiplies each recourse row by a power of ten.
void distort_rows(RandomProblem& source) {
  std::vector<double> factors;
  for (lp::Row& row : source.problem.stages.recourse.rows) {
    const double factor = factors.emplace_back(std::pow(10.0, source.between(-8, 8)));
    for (lp::Term& term : row.terms) term.coefficient *= factor;
    row.lower *= factor;
    row.upper *= factor;
  }
  for (WeightedChanges& scenario : source.problem.scenarios) {
    for (Change& change : std::span(scenario.changes).first(2)) change.value *= factors[change.row];
  }
}

TEST(RandomPrograms, UnitsDoNotChangeTheAnswer) {
  for (int seed = 0; seed < trials(100); ++seed) {
    RandomProblem source(seed, {});
    const SolveSummary plain = solve(source.problem, SolveMethod::decomposition).summary;
    distort_rows(source);
    const SolveSummary distorted = solve(source.problem, SolveMethod::decomposition).summary;
    EXPECT_EQ(distorted.status, plain.status) << seed;
    EXPECT_NEAR(distorted.objective.value_or(0), plain.objective.value_or(0), 1e-3) << seed;
  }
}

TEST(RandomPrograms, TheSmallSearchMatchesCbc) {
  for (int seed = 0; seed < trials(100); ++seed) {
    const lp::Model model = extensive_form(RandomProblem(seed, {false, true}).problem);
    const lp::MilpResult small = lp::solve_small_milp(model);
    const lp::MilpResult cbc = lp::solve_milp(model);
    ASSERT_EQ(small.status, cbc.status) << seed;
    if (cbc.solution.empty()) continue;
    EXPECT_NEAR(small.objective, cbc.objective, 1e-6) << seed;
  }
}

}  // namespace
}  // namespace hpp
