#include "engine/cuts/strengthened_cuts.h"

#include "engine/cuts/benders_cuts.h"
#include "engine/trial.h"

namespace hpp::test {
namespace {

TEST(StrengthenedCuts, CloseAGapThatBendersCutsLeave) {
  EXPECT_GT(
      gaps_closed(programs({.integer_recourse = true}), 40, {plug_in<BendersCuts>()}, plug_in<StrengthenedCuts>()), 0);
}

}  // namespace
}  // namespace hpp::test
