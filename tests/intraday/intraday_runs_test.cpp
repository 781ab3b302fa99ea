#include <gmock/gmock.h>

#include "settings/formats.h"
#include "support/browser.h"
#include "support/process.h"

namespace hpp::test {
namespace {

using testing::HasSubstr;

class IntradayRuns : public testing::Test {
 protected:
  void SetUp() override { ASSERT_EQ(run_hppsolve({"init", folder_.path(), "--scheme", "intraday"}).status, 0); }

  // On the example, made quick.
  Finished run(Words words, int ranks = 0) const {
    words.insert(words.begin() + 1, folder_ / "case.toml");
    for (const char* assignment : {"step_minutes=60", "market.price_forecast=naive", "policy.stochastic.paths=3"})
      words.insert(words.end(), {"--set", assignment});
    return run_hppsolve(words, ranks);
  }

  TempFolder folder_;
};

TEST_F(IntradayRuns, GiveTheSameBytesAloneOnTwoRanksAndInATeamOfThree) {
  std::vector<std::string> results;
  for (const int ranks : {0, 2, 3}) {
    const std::string out = folder_ / std::to_string(ranks);
    const Finished done =
        run({"backtest", "--out", out, "--from", "2024-04-07", "--team-size", ranks == 3 ? "3" : "1"}, ranks);
    ASSERT_EQ(done.status, 0) << done.err;
    results.push_back(comparable_results(out));
  }
  EXPECT_THAT(results[0], HasSubstr("\nstochastic,2024-04-07,"));
  EXPECT_THAT(results, testing::Each(results[0]));
}

TEST_F(IntradayRuns, BidForTomorrowAndSweep) {
  const Finished alone = run({"bid", "--day", "2024-04-08", "--csv"});
  EXPECT_THAT(alone.out, HasSubstr("time,day_ahead_mw,planned_price,forecast_mw\n2024-04-08T00:00:00+02:00,"));
  EXPECT_THAT(alone.err, HasSubstr("profit with CVaR"));
  EXPECT_EQ(run({"bid", "--day", "2024-04-08", "--csv"}, 2).out, alone.out);
  const Finished saved = run({"bid", "--day", "2024-04-08", "--save-problem", folder_ / "day.json"});
  EXPECT_EQ(saved.status, 2);
  EXPECT_THAT(saved.err, HasSubstr("has no day file"));
  const Finished swept = run({"sweep", "--out", folder_ / "sweep", "--from", "2024-04-07", "--policy", "forecast",
                              "--vary", "market.intraday_trading=true,false"});
  EXPECT_EQ(swept.status, 0) << swept.err;
  EXPECT_THAT(swept.out, HasSubstr("market.intraday_trading"));
}

TEST_F(IntradayRuns, ReportTheTradesAndKeepHindsightOffTheCharts) {
  SKIP_WITHOUT_BROWSER();
  ASSERT_EQ(run({"backtest", "--out", folder_ / "out", "--from", "2024-04-07", "--policy", "forecast,perfect"}).status,
            0);
  const Value seen = ask_page(folder_ / "out/report.html", R"(
    const labels = (title) => chart(title).data.datasets.map((set) => set.label).join();
    return [labels("Income"), labels("Bids"), labels("Cumulative"), rows("#ranking").length,
            texts("figcaption").includes("Hydrogen")];)");
  EXPECT_EQ(to_json_line(seen),
            R"(["day-ahead,imbalance,wear cost,intraday","day-ahead,intraday","forecast",2,false])");
}

}  // namespace
}  // namespace hpp::test
