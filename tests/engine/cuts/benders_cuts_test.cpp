#include "engine/cuts/benders_cuts.h"

#include "engine/trial.h"

namespace hpp::test {
namespace {

TEST(BendersCuts, CloseTheGapOfContinuousRecourse) {
  EXPECT_GT(gaps_closed(programs({}), 20, {}, plug_in<BendersCuts>()), 0);
}

}  // namespace
}  // namespace hpp::test
