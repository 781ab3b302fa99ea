#include "engine/cuts/worst_case_cuts.h"

#include "engine/trial.h"

namespace hpp::test {
namespace {

TEST(WorstCaseCuts, CloseTheGapThatTheFirstOutcomeLeaves) {
  EXPECT_GT(gaps_closed(days_with_a_set(), 10, {}, plug_in<WorstCaseCuts>()), 0);
}

}  // namespace
}  // namespace hpp::test
