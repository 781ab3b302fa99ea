#include "engine/heuristics/guided_rounding.h"

#include "engine/cuts/barrier_cuts.h"
#include "engine/trial.h"

namespace hpp::test {
namespace {

TEST(GuidedRounding, FindsPlansWithTheProblemsOwnIntegers) {
  const TrialMaker rounding_to_zero = [](int seed) {
    std::unique_ptr<Trial> trial = days_with_scenarios()(seed);
    trial->problem().hints.round = [](const std::vector<double>& relaxed) {
      return std::vector<double>(relaxed.size());
    };
    return trial;
  };
  EXPECT_GT(plans_found(rounding_to_zero, 10, {plug_in<BarrierCuts>()}, {plug_in<GuidedRounding>()}), 0);
}

}  // namespace
}  // namespace hpp::test
