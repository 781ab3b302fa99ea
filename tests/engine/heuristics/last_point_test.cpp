#include "engine/heuristics/last_point.h"

#include "engine/cuts/benders_cuts.h"
#include "engine/trial.h"

namespace hpp::test {
namespace {

TEST(LastPoint, GivesASearchWithoutPlansOne) {
  EXPECT_GT(plans_found(programs({.integer_recourse = true}), 10, {plug_in<BendersCuts>()}, {plug_in<LastPoint>()}), 0);
}

}  // namespace
}  // namespace hpp::test
