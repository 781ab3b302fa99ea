#include "engine/heuristics/compass_search.h"

#include "engine/cuts/benders_cuts.h"
#include "engine/cuts/lagrangian_cuts.h"
#include "engine/trial.h"

namespace hpp::test {
namespace {

TEST(CompassSearch, TriesTheSuggestionsOfLagrangianCuts) {
  EXPECT_GT(plans_found(programs({.integer_recourse = true}), 10, {plug_in<LagrangianCuts>(), plug_in<BendersCuts>()},
                        {plug_in<CompassSearch>()}),
            0);
}

}  // namespace
}  // namespace hpp::test
