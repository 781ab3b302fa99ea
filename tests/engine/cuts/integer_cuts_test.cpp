#include "engine/cuts/integer_cuts.h"

#include "engine/cuts/benders_cuts.h"
#include "engine/trial.h"

namespace hpp::test {
namespace {

TEST(IntegerCuts, CloseTheGapAtBinaryPoints) {
  EXPECT_GT(gaps_closed(programs({.binary_first = true, .integer_recourse = true}), 40, {plug_in<BendersCuts>()},
                        plug_in<IntegerCuts>()),
            0);
}

}  // namespace
}  // namespace hpp::test
