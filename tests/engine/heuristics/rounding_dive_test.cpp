#include "engine/heuristics/rounding_dive.h"

#include "engine/cuts/barrier_cuts.h"
#include "engine/heuristics/alternating_heuristic.h"
#include "engine/trial.h"

namespace hpp::test {
namespace {

TEST(RoundingDive, GivesAStartBeforeTheSearchReachesALeaf) {
  Parameters parameters{{}, {plug_in<BarrierCuts>()}};
  parameters.tree.rounds = 2;
  parameters.tree.patience = 1;
  int only_with_dive = 0;
  for (int seed = 0; seed < 5; ++seed) {
    const std::unique_ptr<Trial> trial = days_with_scenarios(true)(seed);
    parameters.heuristics = {plug_in<AlternatingHeuristic>()};
    const bool without = trial->solve(parameters).objective.has_value();
    parameters.heuristics = {plug_in<RoundingDive>(), plug_in<AlternatingHeuristic>()};
    only_with_dive += trial->solve(parameters).objective && !without;
  }
  EXPECT_GT(only_with_dive, 0);
}

}  // namespace
}  // namespace hpp::test
