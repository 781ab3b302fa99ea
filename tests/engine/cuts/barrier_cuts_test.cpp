#include "engine/cuts/barrier_cuts.h"

#include "engine/trial.h"

namespace hpp::test {
namespace {

TEST(BarrierCuts, ProveTheBoundOfADay) {
  EXPECT_GT(gaps_closed(days_with_scenarios(), 10, {}, plug_in<BarrierCuts>()), 0);
}

}  // namespace
}  // namespace hpp::test
