#include "engine/heuristics/neighbourhood_search.h"

#include "engine/cuts/barrier_cuts.h"
#include "engine/heuristics/round_up.h"
#include "engine/trial.h"

namespace hpp::test {
namespace {

TEST(NeighbourhoodSearch, ImprovesOnARoughPlan) {
  EXPECT_GT(plans_found(days_with_scenarios(), 30, {plug_in<BarrierCuts>()},
                        {plug_in<RoundUp>(), plug_in<NeighbourhoodSearch>()}),
            0);
}

}  // namespace
}  // namespace hpp::test
