#include "engine/heuristics/probing_dive.h"

#include <random>

#include "engine/trial.h"
#include "lp/milp.h"

namespace hpp::test {
namespace {

TEST(ProbingDive, FindsPlansAtTheRootAndLeavesTheSearchExact) {
  int found_by_dive = 0;
  for (int seed = 0; seed < 20; ++seed) {
    std::mt19937 random(seed);
    const auto number = [&] { return 1 + static_cast<double>(random() % 90) / 10; };
    Stages stages;
    for (int j = 0; j < 6; ++j) stages.first.add(lp::Column{0, 9, -number(), true});
    for (int j = 0; j < 5; ++j)
      stages.first.add(number() * lp::Variable{j} + number() * lp::Variable{j + 1} <= 4 * number());
    const SolveSummary found = solve({stages}, one_model_with_dives({.gap = 1e-7}), {}).summary;
    EXPECT_NEAR(*found.objective, lp::solve_milp(stages.first).objective, 1e-5);
    found_by_dive += static_cast<int>(found.statistics.plans_by_heuristic.count("probing dive"));
  }
  EXPECT_GT(found_by_dive, 15);
}

}  // namespace
}  // namespace hpp::test
