#include <gmock/gmock.h>

#include <boost/algorithm/string.hpp>
#include <set>
#include <sstream>

#include "support/process.h"

namespace hpp::test {
namespace {

using testing::HasSubstr;

// The example of `init`, made quick.
class SinglePriceRuns : public testing::Test {
 protected:
  void SetUp() override { ASSERT_EQ(run_hppsolve({"init", folder_ / "case", "--scheme", "single_price"}).status, 0); }

  std::string run(const std::string& name, Words arguments, int ranks = 0) {
    arguments.insert(arguments.begin(), {name, folder_ / "case/case.toml"});
    for (const char* setting : {"market.price_forecast='column'", "market.replay='active'", "backtest.history_days=20"})
      arguments.insert(arguments.end(), {"--set", setting});
    const Finished finished = run_hppsolve(arguments, ranks);
    EXPECT_EQ(finished.status, 0) << finished.err;
    return finished.out;
  }

  TempFolder folder_;
};

TEST_F(SinglePriceRuns, TheAdaptiveRadiusIsTheSameOnAnyRanksAndAfterAResume) {
  const auto backtest = [&](const std::string& out, const char* last_day, int ranks) {
    run("backtest",
        {"--out", folder_ / out, "--to", last_day, "--policy", "adaptive", "--set", "policy.adaptive.radius=4"}, ranks);
    return comparable_results(folder_ / out);
  };
  const std::string plain = backtest("plain", "2024-04-05", 0);
  EXPECT_EQ(backtest("three", "2024-04-05", 3), plain);
  backtest("resumed", "2024-04-03", 0);
  EXPECT_EQ(backtest("resumed", "2024-04-05", 2), plain);

  std::istringstream days(folder_.read("plain/days.csv"));
  std::vector<std::string> radii;
  size_t column = 0;
  for (std::string line; std::getline(days, line);) {
    std::vector<std::string> cells;
    boost::split(cells, line, boost::is_any_of(","));
    if (radii.empty()) column = std::ranges::find(cells, "radius") - cells.begin();
    radii.push_back(cells.at(column));
  }
  ASSERT_EQ(radii.size(), 6);
  EXPECT_THAT(std::vector(radii.begin(), radii.begin() + 3), testing::ElementsAre("radius", "4", "4"));
  EXPECT_GT(std::set(radii.begin() + 1, radii.end()).size(), 1);
  EXPECT_THAT(folder_.read("plain/report.html"), HasSubstr("many markets forbid"));
}

TEST_F(SinglePriceRuns, WorkersChangeNoBid) {
  for (const char* policy : {"correlated", "two_stage"}) {
    const auto bid = [&](int ranks) {
      return run("bid",
                 {"--day", "2024-04-08", "--policy", policy, "--csv", "--set",
                  "policy.two_stage={days=4, radius=0.2, copula_days=4}"},
                 ranks);
    };
    const std::string alone = bid(0);
    EXPECT_EQ(std::ranges::count(alone, '\n'), 25);
    EXPECT_EQ(bid(3), alone) << policy;
  }
}

TEST_F(SinglePriceRuns, SweepsTheRadius) {
  run("sweep", {"--out", folder_ / "out", "--to", "2024-04-01", "--policy", "wasserstein", "--vary",
                "policy.wasserstein.radius=0,30"});
  const std::string table = folder_.read("out/sweep.csv");
  EXPECT_THAT(table, HasSubstr("policy.wasserstein.radius"));
  EXPECT_EQ(std::ranges::count(table, '\n'), 3);
}

}  // namespace
}  // namespace hpp::test
