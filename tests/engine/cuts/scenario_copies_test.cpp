#include "engine/cuts/scenario_copies.h"

#include "engine/cuts/benders_cuts.h"
#include "engine/trial.h"

namespace hpp::test {
namespace {

TEST(ScenarioCopies, CloseTheGapThatIntegerRecourseLeaves) {
  EXPECT_GT(gaps_closed(programs({.integer_recourse = true}), 40, {plug_in<BendersCuts>()}, plug_in<ScenarioCopies>()),
            0);
}

}  // namespace
}  // namespace hpp::test
