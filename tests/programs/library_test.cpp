#include <gmock/gmock.h>

#include <random>

#include "library/hppsolve/hppsolve.h"
#include "support/process.h"
#include "support/trials.h"

namespace hppsolve {
namespace {

// Zeng and Zhao, "Solving two-stage robust optimization problems using a column-and-constraint generation method".
// Prices are multiplied by `unit`, and so are the duals.
Problem location_problem(double unit) {
  constexpr double kOpening[] = {400, 414, 326}, kCapacity[] = {18, 25, 20}, kDemand[] = {206, 274, 220};
  constexpr double kShipping[3][3] = {{22, 33, 24}, {33, 23, 30}, {20, 25, 27}};
  Problem problem;
  for (const double demand : kDemand) {
    const int row = problem.add_row({Stage::second, demand});
    problem.parameters.push_back({0, 1, {row_lower(row, demand + 40)}});
  }
  for (int site = 0; site < 3; ++site) {
    const int open = problem.add_column({Stage::first, 0, 1, unit * kOpening[site], true});
    const int capacity = problem.add_column({Stage::first, 0, kInfinity, unit * kCapacity[site]});
    problem.add_row({Stage::first, -kInfinity, {{capacity, 1}, {open, -800}}, 0});
    const int supply = problem.add_row({Stage::second, -kInfinity, {{capacity, -1}}, 0});
    for (int customer = 0; customer < 3; ++customer) {
      const int shipped = problem.add_column({Stage::second, 0, kInfinity, unit * kShipping[site][customer]});
      for (const int row : {supply, customer}) problem.rows[row].terms.push_back({shipped, 1});
    }
  }
  problem.set_rows = {{.terms = {{0, 1}, {1, 1}, {2, 1}}, .upper = 1.8}, {.terms = {{0, 1}, {1, 1}}, .upper = 1.2}};
  return problem;
}

TEST(Library, ReachesZengAndZhaosOptimum) {
  for (const double unit : {1.0, 1000.0}) {
    const Result result = Solver().solve(location_problem(unit), {1e-7});
    EXPECT_EQ(result.status, Status::optimal);
    EXPECT_NEAR(result.objective.value_or(0) / unit, 33680, 0.01);
  }
}

TEST(Library, FindsAWorstOutcomeThatTheLimitOnDualsHides) {
  // The second parameter costs 10 through a dual of 1e6, and the first 5 through a dual of 1.
  for (const bool binary : {false, true}) {
    Problem problem;
    problem.add_column({Stage::first, 0, 1, 1});
    const int plain = problem.add_row({Stage::second, 0, {{problem.add_column({Stage::second, 0, kInfinity, 1}), 1}}});
    const int dear =
        problem.add_row({Stage::second, 0, {{problem.add_column({Stage::second, 0, kInfinity, 1000}), 1e-3}}});
    problem.parameters = {{0, 1, {row_lower(plain, 5000)}, binary}, {0, 1, {row_lower(dear, 0.01)}, binary}};
    problem.set_rows = {{.terms = {{0, 1}, {1, 1}}, .upper = 1}};
    EXPECT_NEAR(Solver().solve(problem).objective.value_or(0), 10'000, 0.01);
  }
}

TEST(Library, ASetCostsWhatItsWorstVertexDoes) {
  // The set is u0 + u1 <= 1.5 - z in the unit square, with z binary. CVaR at a high level is the worst scenario.
  constexpr double kVertices[][3] = {{0, 0, 0},   {1, 0, 0}, {0, 1, 0},   {1, 0.5, 0},
                                     {0.5, 1, 0}, {0, 0, 1}, {0.5, 0, 1}, {0, 0.5, 1}};
  std::mt19937 random(1);
  const auto draw = [&](int least, int most) { return least + static_cast<double>(random() % (most - least + 1)); };
  for (int trial = 0; trial < hpp::test::trials(8); ++trial) {
    Problem robust;
    const int stock = robust.add_column({Stage::first, 0, 50, draw(1, 3)});
    for (int k = 0; k < 3; ++k) {
      const int bought = robust.add_column({Stage::second, 0, draw(2, 9), draw(1, 6)});
      const int row = robust.add_row({Stage::second, 0, {{bought, 1}, {stock, draw(1, 3) / 2}}});
      robust.parameters.push_back({0, 1, {row_lower(row, draw(1, 9))}, k == 2});
    }
    Problem listed{robust.columns, robust.rows};
    for (const auto& vertex : kVertices) {
      Scenario& scenario = listed.scenarios.emplace_back(Scenario{0.125});
      for (int k = 0; k < 3; ++k)
        scenario.changes.push_back(row_lower(k, vertex[k] * robust.parameters[k].at_one[0].value));
    }
    robust.set_rows = {{.terms = {{0, 1}, {1, 1}, {2, 1}}, .upper = 1.5}};
    EXPECT_NEAR(Solver().solve(robust, {1e-7}).objective.value(),
                Solver().solve(listed, {.gap = 1e-7, .cvar_weight = 1}).objective.value(), 1e-4);
  }
}

TEST(Library, SaysWhatIsWrongWithAProblem) {
  const auto expect_refusal = [](const auto& damage, const char* cause) {
    Problem problem = location_problem(1);
    damage(problem);
    EXPECT_THAT([&] { Solver().solve(problem); },
                testing::ThrowsMessage<std::runtime_error>(testing::HasSubstr(cause)));
  };
  expect_refusal([](Problem& problem) { problem.rows[1].terms[0].index = 99; }, "row 1: the index 99");
  expect_refusal([](Problem& problem) { problem.rows[0].stage = Stage::first; }, "row 0: it is of the first stage");
  expect_refusal([](Problem& problem) { problem.parameters[0].lower = -kInfinity; }, "unbounded");
  expect_refusal([](Problem& problem) { problem.parameters[0].lower = 2; }, "empty");
  expect_refusal([](Problem& problem) { problem.parameters.clear(); }, "set_rows: they limit parameters");
  expect_refusal([](Problem& problem) { problem = {problem.columns, problem.rows}; }, "must sum to 1");
}

TEST(Library, RefusesOptionsThatItWouldIgnore) {
  const auto expect_refusal = [](const Problem& problem, const Options& options, const char* cause) {
    EXPECT_THAT([&] { Solver().solve(problem, options); },
                testing::ThrowsMessage<std::runtime_error>(testing::HasSubstr(cause)));
  };
  const Problem robust = location_problem(1);
  expect_refusal(robust, {.cvar_weight = 0.5}, "are for scenarios");
  expect_refusal(robust, {.cvar_level = 0.5}, "are for scenarios");
  expect_refusal(robust, {.scenarios_per_cut = 2}, "is for scenarios");
  expect_refusal({robust.columns, robust.rows, {Scenario()}}, {.scenarios_per_cut = 2, .cvar_weight = 0.5},
                 "must be 1");
}

TEST(Library, TheExampleRunsOnAnyNumberOfRanks) {
  for (const int ranks : {0, 3}) {
    const hpp::test::Finished run = hpp::test::Process(hpp::test::command("newsvendor", {}, ranks)).wait();
    EXPECT_EQ(run.out, "buy 67, for an expected profit of 67.67; ranks: " + std::to_string(std::max(ranks, 1)) + '\n');
  }
}

}  // namespace
}  // namespace hppsolve
