#include "engine/cuts/lagrangian_cuts.h"

#include "engine/cuts/benders_cuts.h"
#include "engine/trial.h"

namespace hpp::test {
namespace {

TEST(LagrangianCuts, CloseAGapThatBendersCutsLeave) {
  EXPECT_GT(gaps_closed(programs({.integer_recourse = true}), 40, {plug_in<BendersCuts>()}, plug_in<LagrangianCuts>()),
            0);
}

}  // namespace
}  // namespace hpp::test
