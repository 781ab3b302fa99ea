#include "engine/heuristics/benders_point.h"

#include "engine/cuts/benders_cuts.h"
#include "engine/trial.h"

namespace hpp::test {
namespace {

TEST(BendersPoint, OffersThePointsOfContinuousRecourse) {
  EXPECT_GT(plans_found(programs({}), 10, {plug_in<BendersCuts>()}, {plug_in<BendersPoint>()}), 0);
}

TEST(BendersPoint, LeavesIntegerRecourseAlone) {
  EXPECT_EQ(plans_found(programs({.integer_recourse = true}), 10, {plug_in<BendersCuts>()}, {plug_in<BendersPoint>()}),
            0);
}

}  // namespace
}  // namespace hpp::test
