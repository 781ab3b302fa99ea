#include "engine/heuristics/recourse_dive.h"

#include "engine/cuts/barrier_cuts.h"
#include "engine/trial.h"

namespace hpp::test {
namespace {

TEST(RecourseDive, FindsPlansAtLeaves) {
  EXPECT_GT(plans_found(days_with_scenarios(), 5, {plug_in<BarrierCuts>()}, {plug_in<RecourseDive>()}), 0);
}

}  // namespace
}  // namespace hpp::test
