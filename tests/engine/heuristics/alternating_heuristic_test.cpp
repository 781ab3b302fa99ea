#include "engine/heuristics/alternating_heuristic.h"

#include "engine/cuts/barrier_cuts.h"
#include "engine/cuts/benders_cuts.h"
#include "engine/trial.h"

namespace hpp::test {
namespace {

TEST(AlternatingHeuristic, FindsPlansWithTheBarrierMethod) {
  EXPECT_GT(plans_found(days_with_scenarios(), 5, {plug_in<BarrierCuts>()}, {plug_in<AlternatingHeuristic>()}), 0);
}

TEST(AlternatingHeuristic, FindsPlansWithCuts) {
  EXPECT_GT(plans_found(programs({.integer_recourse = true}), 10, {plug_in<BendersCuts>()},
                        {plug_in<AlternatingHeuristic>()}),
            0);
}

}  // namespace
}  // namespace hpp::test
