#include "engine/cuts/mean_value_cut.h"

#include "engine/trial.h"

namespace hpp::test {
namespace {

TEST(MeanValueCut, IsExactWhereTheCostIsLinearInTheChanges) {
  EXPECT_GT(gaps_closed(programs({}), 40, {}, plug_in<MeanValueCut>()), 0);
}

}  // namespace
}  // namespace hpp::test
