#include "api/api.h"

#include <gmock/gmock.h>

#include "services.h"
#include "settings/formats.h"
#include "smps/small_files.h"
#include "support/refusal.h"

namespace hpp::test {
namespace {

using testing::Contains;
using testing::HasSubstr;

// Calls the API in this process, and checks that it prints nothing.
class Api : public testing::Test {
 protected:
  void SetUp() override {
    testing::internal::CaptureStdout();
    testing::internal::CaptureStderr();
  }
  void TearDown() override {
    const std::string out = testing::internal::GetCapturedStdout();
    EXPECT_EQ(out + testing::internal::GetCapturedStderr(), "");
  }

  api::CaseFile two_days() const {
    return {api::init(folder_ / "example", "reserve"), {"backtest.from=2024-04-01", "backtest.to=2024-04-02"}};
  }

  TempFolder folder_;
  Network network_;
  std::vector<std::string> lines_;
  api::Context context_{network_, make_service, {[this](std::string_view line) { lines_.emplace_back(line); }}};
};

TEST_F(Api, BacktestsAndResumes) {
  std::vector<std::string> bars;
  context_.log.draw_bar = [&](std::string_view bar) { bars.emplace_back(bar); };
  const api::BacktestRequest request{two_days(), folder_ / "out", {"forecast"}};
  const Summary first = api::backtest(request, context_).summary;
  EXPECT_EQ(first.policies.at(0).profits.size(), 2);
  EXPECT_THAT(lines_, Contains("days x policies: 2 x 1"));
  ASSERT_THAT(bars, Contains(HasSubstr("0/2 days")));
  EXPECT_EQ(bars.back(), "");

  EXPECT_EQ(api::backtest(request, context_).summary.policies.at(0).profits, first.policies.at(0).profits);
  EXPECT_EQ(lines_.back(), "days x policies: 2 x 1; 2 of 2 are in the journal");
  EXPECT_EQ(api::report(request.folder, context_.log), request.folder / "report.html");
}

TEST_F(Api, ReturnsARowForEachSettingOfASweep) {
  const api::SweepResult result =
      api::sweep({{two_days(), folder_ / "out", {"forecast"}}, {"solver.gap=0.1,0.2"}}, context_);
  ASSERT_EQ(result.rows.size(), 2);
  EXPECT_EQ(result.rows[1].cell.policy, "forecast");
  EXPECT_EQ(result.rows[1].all.profits.size(), 2);
  EXPECT_THAT(lines_, Contains(HasSubstr("settings: 2;")));
}

TEST_F(Api, ChecksTheDataEvenIfNoDayCanRun) {
  api::CaseFile source = two_days();
  EXPECT_EQ(api::check(source).run.value().days().size(), 2);
  source.overrides = {"backtest.from=2001-01-01", "backtest.to=2001-01-02"};
  const api::CheckResult result = api::check(source);
  EXPECT_TRUE(result.loaded.synthetic);
  EXPECT_FALSE(result.run);
  EXPECT_THAT(result.refusal, HasSubstr("no day from 2001-01-01"));
}

TEST_F(Api, BidsAndSolvesTheSameDay) {
  api::BidRequest request{two_days(), *parse_day("2024-04-02"), "forecast"};
  const api::BidResult result = api::bid(request, context_);
  EXPECT_EQ(result.times.size(), 24);
  const api::DayFileRequest day{folder_.write("day.json", to_json(result.bid.problem))};
  const double profit = result.bid.summary.objective.value();
  EXPECT_NEAR(api::solve(day, context_).planned.summary.objective.value(), profit, 0.02 * std::abs(profit));
  EXPECT_THAT(lines_, testing::IsEmpty());

  request.policy = "forecats";
  EXPECT_THAT(refusal([&] { api::bid(request, context_); }), HasSubstr("did you mean \"forecast\"?"));
}

TEST_F(Api, SolvesSmps) {
  const api::SmpsResult result = api::solve(api::SmpsRequest{{SmallFiles().write(folder_)}}, context_);
  EXPECT_NEAR(result.study.solution.summary.objective.value(), -32.5, 1e-6);
  EXPECT_NEAR(result.report.at("plan").at("BUY").number(), 20, 1e-6);
}

}  // namespace
}  // namespace hpp::test
