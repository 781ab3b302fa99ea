#include <gmock/gmock.h>

#include "portfolio/csv_rows.h"
#include "support/browser.h"
#include "support/process.h"
#include "support/trials.h"

namespace hpp::test {
namespace {

using testing::HasSubstr;

// The example of `init`, in hours and with few scenarios.
class PortfolioRuns : public testing::Test {
 protected:
  PortfolioRuns() { EXPECT_EQ(run_hppsolve({"init", folder_.path(), "--scheme", "portfolio"}).status, 0); }

  Finished run(const std::string& verb, const Words& more, int ranks = 0) const {
    Words words{verb, folder_ / "case.toml", "--gap", "0.05", "--effort", "0.2"};
    for (const char* setting :
         {"step_minutes=60", "backtest.history_days=20", "market.price_forecast=naive", "policy.robust.scenarios=9"})
      words.insert(words.end(), {"--set", setting});
    words.insert(words.end(), more.begin(), more.end());
    return run_hppsolve(words, ranks);
  }
  Finished backtest(const std::string& out, const std::string& policies, Words more = {}, int ranks = 0,
                    const char* last = "2024-04-02") const {
    more.insert(more.end(), {"--out", folder_ / out, "--policy", policies, "--from", "2024-04-01", "--to", last});
    return run("backtest", more, ranks);
  }
  Finished replay(const std::string& bids) const {
    folder_.write("own.csv", bids);
    return backtest("given", "own", {"--set", R"(policy.own={method="given", bids="own.csv"})", "--fresh"});
  }

  TempFolder folder_;
};

TEST_F(PortfolioRuns, GiveTheSameBytesOnAnyRanksAndAfterAResume) {
  ASSERT_EQ(backtest("one", "robust").status, 0);
  ASSERT_EQ(backtest("three", "robust", {}, 3, "2024-04-01").status, 0);
  ASSERT_EQ(backtest("three", "robust", {}, 2).status, 0);
  for (const std::string file : {"/steps.csv", "/days.csv", "/bids.csv"})
    EXPECT_TRUE(folder_.read("one" + file) == folder_.read("three" + file)) << file;
}

TEST_F(PortfolioRuns, BidPrintsTheBacktestsBidsAndTheyEarnTheSameWhenHandedBack) {
  ASSERT_EQ(backtest("out", "forecast").status, 0);
  const Finished bid = run("bid", {"--day", "2024-04-02", "--policy", "forecast", "--csv"});
  std::istringstream lines(bid.out);
  int count = 0;
  for (std::string line; std::getline(lines, line); ++count)
    EXPECT_THAT(folder_.read("out/bids.csv"), HasSubstr(',' + line + ','));
  EXPECT_GT(count, 50);
  ASSERT_EQ(replay(folder_.read("out/bids.csv")).status, 0);
  const std::vector<CsvRow> own = csv_rows(folder_ / "given/days.csv"), planned = csv_rows(folder_ / "out/days.csv");
  for (size_t day = 0; day < 2; ++day) EXPECT_EQ(own.at(day)["profit_eur"], planned[day]["profit_eur"]);
  EXPECT_THAT(backtest("out", "own", {"--set", R"(policy.own={method="given", bids="out/bids.csv"})"}).err,
              HasSubstr("the results would replace these bids"));
}

TEST_F(PortfolioRuns, BidForTomorrowSaysThatItAssumesTheAuctions) {
  const Finished bid = run("bid", {"--day", "2024-04-08", "--time-limit", "0.001"});
  EXPECT_EQ(bid.status, 0) << bid.err;
  EXPECT_THAT(bid.out, HasSubstr("The data lack a capacity auction's result"));
  EXPECT_THAT(bid.out, HasSubstr("afrr_up"));
}

TEST_F(PortfolioRuns, GivenBidsThatBreakARuleAreRefusedWithTheirLine) {
  const std::string block = "2024-04-01T00:00:00+02:00,2024-04-01T04:00:00+02:00,";
  const std::string falling_curve = "day_ahead," + block + "0,2\nday_ahead," + block + "10,1";
  for (const auto& [rows, cause] : std::vector<std::pair<std::string, std::string>>{
           {"fcr," + block + "5,1.5", "own.csv:2: 1.5 MW is no multiple"},
           {"fcr,2024-04-01T01:00+02:00,2024-04-01T04:00+02:00,5,1",
            "own.csv:2: `time` and `end` are not those of one of"},
           {falling_curve, "own.csv:3: the curve's volume falls"},
           {"day_ahead," + block + "0,41", "own.csv:2: 41 MW lies beyond the grid"},
           {"fcr,2024-04-01 00:00,2024-04-01 04:00,5,1", "`time` should be a time with its offset"},
           {"frc," + block + "5,1", R"(did you mean "fcr")"}}) {
    const Finished refused = replay("Market,Time,End,Price,MW\n" + rows + '\n');
    EXPECT_EQ(refused.status, 2);
    EXPECT_THAT(refused.err, HasSubstr(cause));
  }
}

TEST_F(PortfolioRuns, CheckSweepAndTheReportWork) {
  EXPECT_THAT(run_hppsolve({"check", folder_ / "case.toml"}).out, HasSubstr("runs 10 days and skips 0"));
  const Finished sweep = run("sweep", {"--out", folder_ / "sweep", "--policy", "forecast", "--from", "2024-04-01",
                                       "--to", "2024-04-01", "--vary", "market.afrr.endurance_minutes=60,120"});
  ASSERT_EQ(sweep.status, 0) << sweep.err;
  const std::string part = folder_ / "sweep/runs/market.afrr.endurance_minutes=60";
  EXPECT_NE(read_text(part + "/bids.csv"), folder_.read("sweep/runs/market.afrr.endurance_minutes=120/bids.csv"));
  SKIP_WITHOUT_BROWSER();
  const Value seen = ask_page(part + "/report.html", R"(
    const labels = (title) => chart(title).data.datasets.map((one) => one.label).join();
    return { income: labels("Income by source"), capacity: labels("Capacity prices"), calls: labels("Calls") };)");
  EXPECT_THAT(seen.at("income").text(), HasSubstr("activation"));
  EXPECT_THAT(seen.at("income").text(), testing::Not(HasSubstr("other")));
  EXPECT_THAT(seen.at("capacity").text(), testing::ContainsRegex("[Ff][Cc][Rr]"));
  EXPECT_THAT(seen.at("calls").text(), HasSubstr("called up"));
}

TEST(PortfolioHindsight, MatchesTheReferenceBattery) {
  SKIP_WITHOUT_SHARED();
  const TempFolder folder;
  const std::vector<CsvRow> reference = csv_rows(shared_path("reference/battery.csv"), {"2024-10-2"});
  const size_t days = trials(8);
  for (const auto& [column, overrides] : std::map<std::string, Words>{
           {"day_ahead_eur",
            {"policy.perfect.markets=[]", "plant.battery.soc_start=0", "plant.battery.cycles_per_day=1"}},
           {"with_fcr_eur", {R"(policy.perfect.markets=["fcr"])"}},
           {"with_fcr_afrr_eur", {}}}) {
    Words words{"backtest", shared_path("cases/de-battery-hindsight.toml"),
                "--out",    folder / column,
                "--from",   "2024-10-20",
                "--to",     reference[days - 1].text("day")};
    for (const std::string& setting : overrides) words.insert(words.end(), {"--set", setting});
    ASSERT_EQ(run_hppsolve(words).status, 0);
    const std::vector<CsvRow> found = csv_rows(folder / (column + "/days.csv"));
    for (size_t day = 0; day < days; ++day)
      EXPECT_NEAR(found.at(day)["profit_eur"] / reference[day][column], 1, 0.003) << column << ' ' << day;
  }
}

}  // namespace
}  // namespace hpp::test
