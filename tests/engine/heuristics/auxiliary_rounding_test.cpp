#include "engine/heuristics/auxiliary_rounding.h"

#include "engine/cuts/barrier_cuts.h"
#include "engine/trial.h"

namespace hpp::test {
namespace {

TEST(AuxiliaryRounding, FindsPlansWhereAuxiliaryVariablesAreFractional) {
  EXPECT_GT(plans_found(days_with_scenarios(), 10, {plug_in<BarrierCuts>()}, {plug_in<AuxiliaryRounding<false>>()}), 0);
}

}  // namespace
}  // namespace hpp::test
