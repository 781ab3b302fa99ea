#include <fmt/format.h>
#include <gmock/gmock.h>

#include "settings/formats.h"
#include "support/process.h"
#include "support/tables.h"

namespace hpp::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

class Example : public testing::Test {
 protected:
  void SetUp() override { ASSERT_EQ(run_hppsolve({"init", folder_.path()}).status, 0); }

  Finished run(const std::string& name, Words options, int ranks = 0) const {
    options.insert(options.begin(), {name, folder_ / "case.toml"});
    return run_hppsolve(options, ranks);
  }

  TempFolder folder_;
};

TEST_F(Example, InitRepeatsButNeverOverwritesAChange) {
  EXPECT_EQ(run_hppsolve({"init", folder_.path()}).status, 0);
  folder_.write("case.toml", "mine");
  EXPECT_EQ(run_hppsolve({"init", folder_.path()}).status, 2);
  EXPECT_EQ(folder_.read("case.toml"), "mine");
}

TEST_F(Example, CheckShowsTheSeriesAndTheSkippedDays) {
  const Finished checked = run("check", {"--set", "backtest.to=2024-04-08"});
  EXPECT_EQ(checked.status, 0) << checked.err;
  EXPECT_THAT(checked.out, AllOf(HasSubstr(", synthetic"), HasSubstr("15 min"), HasSubstr("runs 21 days and skips 1"),
                                 HasSubstr("no wind_actual on 2024-04-08"), Not(HasSubstr("warning"))));
}

TEST_F(Example, CheckShowsWhatWasReadBeforeItRefusesAMissingSeries) {
  const Finished checked = run("check", {"--set", "data.files=['synthetic_day_ahead.csv']"});
  EXPECT_EQ(checked.status, 2);
  EXPECT_THAT(checked.out, HasSubstr("wind_forecast"));
  EXPECT_THAT(checked.err, HasSubstr("activation_up_price"));
}

TEST_F(Example, ABidNeedsNoOutcomeAndItsDayFileSolvesToTheSamePlan) {
  const Finished bid = run("bid",
                           {"--day", "2024-04-08", "--json", "--save-problem", folder_ / "day.json", "--set",
                            "data.files=['synthetic_day_ahead.csv']"},
                           2);
  ASSERT_EQ(bid.status, 0) << bid.err;
  const Value report = parse_json(bid.out, "bid");
  EXPECT_EQ(report.at("policy").text(), "robust");
  EXPECT_EQ(report.at("worst_outcome").at("activation").list().size(), 24);
  EXPECT_EQ(parse_json(run_hppsolve({"solve", folder_ / "day.json", "--json"}).out, "solve").at("plan"),
            report.at("plan"));
}

TEST_F(Example, ABidEqualsTheBacktestsPlan) {
  const std::string day = "2024-03-31";
  const Words few_paths{"--set", "policy.stochastic.paths=2"};
  ASSERT_EQ(run("backtest", {"--out", folder_ / "out", "--from", day, "--to", day, few_paths[0], few_paths[1]}).status,
            0);
  const std::string steps = folder_.read("out/steps.csv");
  for (const char* policy : {"forecast", "stochastic", "robust"}) {
    const Value bid =
        parse_json(run("bid", {"--day", day, "--policy", policy, "--json", few_paths[0], few_paths[1]}).out, "bid");
    ASSERT_EQ(bid.at("time").list().size(), 23);
    for (size_t step = 0; step < 23; ++step) {
      const auto cell = [&](const char* name) {
        return decimal_text(bid.at("plan").at(name).list()[step].number(), 6);
      };
      const std::string row = fmt::format("\n{},{},{},{},{},", policy, bid.at("time").list()[step].text(),
                                          cell("day_ahead_mw"), cell("reserve_up_mw"), cell("reserve_down_mw"));
      EXPECT_NE(steps.find(row), std::string::npos) << row;
    }
  }
}

TEST_F(Example, ABidListsWhatItStillNeeds) {
  const Finished bid = run("bid", {"--day", "2024-04-09", "--set", "market.price_forecast=perfect"}, 2);
  EXPECT_EQ(bid.status, 2);
  EXPECT_THAT(bid.err, AllOf(HasSubstr("no wind_forecast on 2024-04-09"), HasSubstr("no reserve_up_price"),
                             HasSubstr("price_forecast=lear")));
}

TEST(Convert, TakesTheSettingsOfACaseFile) {
  const TempFolder folder;
  const std::string file = folder.write("dump.csv", ",0\n2024-07-01 00:00,100\n2024-07-01 01:00,250\n");
  const Finished converted = run_hppsolve({"convert", file, "--timezone", "Europe/Copenhagen", "--columns",
                                           "day_ahead_price=0", "--scale", "day_ahead_price=0.5"});
  EXPECT_EQ(converted.out, "time,day_ahead_price\n2024-06-30T22:00Z,50\n2024-06-30T23:00Z,125\n") << converted.err;
  EXPECT_EQ(run_hppsolve({"convert", file}).status, 2);
}

}  // namespace
}  // namespace hpp::test
