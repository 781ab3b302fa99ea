#include "engine/heuristics/root_rounding.h"

#include "engine/cuts/barrier_cuts.h"
#include "engine/cuts/benders_cuts.h"
#include "engine/trial.h"

namespace hpp::test {
namespace {

TEST(RootRounding, RoundsTheBarriersPoint) {
  EXPECT_GT(plans_found(days_with_scenarios(), 5, {plug_in<BarrierCuts>()}, {plug_in<RootRounding>()}), 0);
}

TEST(RootRounding, RoundsTheMastersSolution) {
  EXPECT_GT(plans_found(days_with_scenarios(), 5, {plug_in<BendersCuts>()}, {plug_in<RootRounding>()}), 0);
}

}  // namespace
}  // namespace hpp::test
