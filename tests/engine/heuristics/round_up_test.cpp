#include "engine/heuristics/round_up.h"

#include "engine/cuts/barrier_cuts.h"
#include "engine/trial.h"

namespace hpp::test {
namespace {

TEST(RoundUp, FindsPlansAtLeaves) {
  EXPECT_GT(plans_found(days_with_scenarios(), 5, {plug_in<BarrierCuts>()}, {plug_in<RoundUp>()}), 0);
}

}  // namespace
}  // namespace hpp::test
