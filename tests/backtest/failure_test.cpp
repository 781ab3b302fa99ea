#include <csignal>

#include "backtest/fake_case.h"
#include "backtest/isolation.h"

namespace hpp::test {
namespace {

using testing::HasSubstr;
using Failures = FakeCase;

Words faulty(const std::string& fault, const std::string& days, bool plain_is_sound,
             const std::string& team_size = "1") {
  return {"--set",       "policy.other.fault=" + fault,
          "--set",       "policy.other.faulty_days='" + days + "'",
          "--set",       std::string("policy.other.plain_is_sound=") + (plain_is_sound ? "true" : "false"),
          "--team-size", team_size};
}

TEST_F(Failures, AFailedDayIsRetriedOnThePlainPath) {
  ASSERT_EQ(backtest("sound").status, 0);
  const Finished run = backtest("out", faulty("fail", "2021-03-23", true, "2"), 2);
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_EQ(folder_.read("out/days.csv"), folder_.read("sound/days.csv"));
  EXPECT_EQ(summary("out").at("retried").list().at(0).at("reason").text(), "task 1 failed");
}

TEST_F(Failures, ADayThatFailsTwiceIsListedAndTheOthersGoOn) {
  EXPECT_EQ(backtest("out", faulty("fail", "2021-03-23", false, "2"), 3).status, 1);
  const Value failure = Value::Table{
      {"day", "2021-03-23"}, {"policy", "other"}, {"reason", "task 1 failed; on the plain path: task 1 failed"}};
  EXPECT_EQ(summary("out").at("failed"), Value(Value::List{failure}));
  EXPECT_EQ(summary("out").at("policies").at("other").at("days").number(), 9);
  EXPECT_TRUE(summary("out").at("complete").flag());

  const std::string first = results("out");
  EXPECT_EQ(backtest("out", faulty("fail", "2021-03-23", false)).status, 1);
  EXPECT_EQ(results("out"), first);
  EXPECT_EQ(count_records("out", "started"), 21);
}

TEST_F(Failures, ADayThatIsProvedInfeasibleIsNotRetried) {
  EXPECT_EQ(backtest("out", faulty("infeasible", "2021-03-23", true)).status, 1);
  EXPECT_EQ(summary("out").at("failed").list().at(0).at("reason").text(),
            "no plan can be delivered in every outcome that the policy considers");
}

TEST_F(Failures, TheRetryHasATimeLimit) {
  EXPECT_EQ(backtest("out", faulty("endless", "2021-03-23", false)).status, 1);
  EXPECT_EQ(summary("out").at("failed").list().at(0).at("reason").text(),
            "had no limit; on the plain path: had a limit");
}

TEST_F(Failures, DaysThatAbortStopOneRunOnly) {
  for (const int ranks : {0, 2}) {
    std::filesystem::remove_all(folder_ / "out");
    const Words options = faulty("crash", "2021-03-23 2021-03-29", false, "2");
    EXPECT_EQ(backtest("out", options, ranks).status, 128 + SIGABRT);
    const Finished resumed = backtest("out", options, ranks);
    EXPECT_EQ(resumed.status, 1);
    EXPECT_THAT(resumed.out, HasSubstr("2021-03-29  other: crashed with signal 6"));
    EXPECT_EQ(summary("out").at("failed").list().size(), 2);
    EXPECT_EQ(count_records("out", "finished"), 18);
  }
}

TEST_F(Failures, ADayThatAbortsMayFinishOnThePlainPath) {
  const Words options = faulty("crash", "2021-03-23", true);
  EXPECT_NE(backtest("out", options).status, 0);
  EXPECT_EQ(backtest("out", options).status, 0);
  EXPECT_EQ(summary("out").at("retried").list().size(), 1);
}

TEST(Isolation, ReturnsALargeResultAndTellsKillingFromCrashing) {
  EXPECT_EQ(run_isolated([] { return Bytes(1 << 20, 'x'); }), Bytes(1 << 20, 'x'));
  EXPECT_THROW(run_isolated([] { return std::to_string(raise(SIGKILL)); }), KilledError);
  EXPECT_THROW(run_isolated([]() -> Bytes { _exit(3); }), CrashError);
  EXPECT_THROW(run_isolated([]() -> Bytes { throw InfeasibleError("no plan"); }), InfeasibleError);
}

}  // namespace
}  // namespace hpp::test
