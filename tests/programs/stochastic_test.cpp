#include "programs/stochastic.h"

#include <gtest/gtest.h>

#include <cmath>
#include <map>
#include <random>

#include "lp/small_milp.h"
#include "problem/recourse_copy.h"
#include "services.h"
#include "support/trials.h"

namespace hpp {
namespace {

using test::trials;

struct Shape {
  bool binary_first = false;
  bool integer_recourse = false;
  double open_share = 0;  // of the bounds that are infinite
};

// Small whole numbers, with everything random that can be. Many are infeasible, and with open bounds many unbounded.
class RandomProblem {
 public:
  RandomProblem(int seed, const Shape& shape) : random_(seed) {
    Stages& stages = problem.stages;
    const auto bound = [&](double value, double infinite) {
      return between(0, 99) < 100 * shape.open_share ? infinite : value;
    };
    for (int j = between(1, 4); j > 0; --j) {
      lp::Column column{bound(0, -lp::kInfinity), bound(between(2, 9), lp::kInfinity), 1.0 * between(-3, 5)};
      column.integer = shape.open_share == 0 && between(0, 2) == 0;
      if (shape.binary_first) column = {0, 1, column.cost, true};
      stages.first.add(column);
      stages.recourse.add(lp::Column{column.lower, column.upper});
    }
    if (between(0, 1) == 0) stages.first.add(sum(stages.first_count()) <= between(0, 9));
    for (int j = between(2, 5); j > 0; --j) {
      stages.recourse.add(lp::Column{bound(between(-2, 0), -lp::kInfinity), bound(between(3, 9), lp::kInfinity),
                                     1.0 * between(-3, 6), shape.integer_recourse && j % 2 == 1});
    }
    for (lp::Column& column : std::span(stages.recourse.columns).subspan(stages.first_count())) {
      if (column.integer) column = {std::max(column.lower, -9.0), std::min(column.upper, 9.0), column.cost, true};
    }
    for (int i = between(1, 4); i > 0; --i) {
      const double upper = between(0, 9);
      stages.recourse.add(lp::between(between(0, 2) == 0 ? upper - between(0, 6) : -lp::kInfinity,
                                      sum(stages.recourse.column_count()), upper));
    }
    const int count = between(1, 6);
    const bool moves_columns = between(0, 1) == 0;
    for (int s = 1; s <= count; ++s)
      problem.scenarios.push_back({2.0 * s / count / (count + 1), changes(moves_columns)});
    if (between(0, 3) == 0) problem.cvar = Cvar{0.6, 0.5};
  }

  int between(int least, int most) { return least + static_cast<int>(random_() % (most - least + 1)); }

  StochasticProblem problem;

 private:
  lp::Expression sum(int columns) {
    lp::Expression terms;
    for (int j = 0; j < columns; ++j) terms.add(lp::Variable{j}, between(0, 3) == 0 ? 0 : between(-4, 4));
    return terms;
  }

  Changes changes(bool moves_columns) {
    const lp::Model& recourse = problem.stages.recourse;
    const int row = between(0, recourse.row_count() - 1);
    const int last = recourse.column_count() - 1;
    const int column = between(0, moves_columns ? last : problem.stages.first_count() - 1);
    return {{Change::Kind::row_upper, row, 0, recourse.rows[row].upper + between(0, 5)},
            {Change::Kind::coefficient, row, column, 1.0 * between(-4, 4)},
            {Change::Kind::cost, 0, column, 1.0 * between(-2, 6)},
            {Change::Kind::column_upper, 0, last, 1.0 * between(1, 9)}};
  }

  std::mt19937 random_;
};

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
