#include <gtest/gtest.h>

#include "trading/reserve_day.h"

namespace hpp::test {
namespace {

constexpr Time kForever = std::numeric_limits<Time>::max();

// The decisions of the steps before `end`.
std::vector<double> decisions(const DayResult& result, int end) {
  std::vector<double> all;
  for (const char* column : {"day_ahead_mw", "reserve_up_mw", "reserve_down_mw"}) {
    all.insert(all.end(), result.steps.at(column).begin(), result.steps.at(column).end());
  }
  for (const char* column : {"activation", "generation_mw", "battery_mw", "electrolyzer_mw", "imbalance_mw"}) {
    all.insert(all.end(), result.steps.at(column).begin(), result.steps.at(column).begin() + end);
  }
  const std::vector<double>& states = result.steps.at("electrolyzer_state");
  all.insert(all.end(), states.begin(), states.begin() + end + (end > 0 ? 1 : 0));  // fixed one step ahead
  return all;
}

// A policy and a way to come by prices.
class LookAhead : public testing::TestWithParam<std::pair<const char*, const char*>> {
 protected:
  // Changes every series from the time given for it. What is not known is written out here, apart from KnownData.
  void disturb(Time auction_from, Time outcomes_from) {
    const Time next_day = calendar_.start(reserve_.day + 1);
    for (const SeriesInfo& about : all_series()) {
      const bool of_the_day = about.name.ends_with("forecast") || about.name.starts_with("reserve");
      const Time from = of_the_day ? next_day : about.series == Series::day_ahead_price ? auction_from : outcomes_from;
      reserve_.change(about.series, {from, kForever}, [&](double value) { return disturbed(about.series, value); });
    }
  }

  std::string policy_ = GetParam().first;
  std::string prices_ = GetParam().second;
  ReserveDay reserve_{
      {"market.price_forecast=" + prices_, "plant.solar.capacity_mw=4", "policy." + policy_ + ".price_scenarios=5"}};
  const Calendar& calendar_ = reserve_.source.setup.calendar;
};

TEST_P(LookAhead, BidsIgnoreWhatFollowsGateClosure) {
  const Bid before = reserve_.bid(policy_);
  disturb(calendar_.start(reserve_.day + (prices_ == "perfect" ? 1 : 0)), calendar_.gate_closure(reserve_.day));
  const Bid after = reserve_.bid(policy_);
  EXPECT_EQ(after.problem, before.problem);
  EXPECT_EQ(after.plan, before.plan);

  const Time gate = calendar_.gate_closure(reserve_.day);
  reserve_.change(Series::wind_actual, {gate - kHour, gate}, [](double share) { return share / 2; });
  EXPECT_FALSE(reserve_.bid(policy_).problem == before.problem) << "the last hour before the gate is known";
}

TEST_P(LookAhead, DispatchIgnoresLaterSteps) {
  DayResult before = reserve_.run(policy_);
  for (const int step : {15, 6}) {
    disturb(calendar_.start(reserve_.day + 1), calendar_.steps(reserve_.day)[step].start);
    const DayResult after = reserve_.run(policy_);
    EXPECT_EQ(decisions(after, step), decisions(before, step));
    EXPECT_NE(decisions(after, 23), decisions(before, 23));
    before = after;
  }
}

INSTANTIATE_TEST_SUITE_P(Policies, LookAhead,
                         testing::Values(std::pair("forecast", "perfect"), std::pair("forecast", "naive"),
                                         std::pair("forecast", "column"), std::pair("forecast", "lear"),
                                         std::pair("stochastic", "lear"), std::pair("robust", "naive")),
                         [](const auto& test) { return std::string(test.param.first) + "_" + test.param.second; });

// If the fingerprint stays, so must the result; and data that come later or long before must leave it alone.
TEST(Fingerprint, ChangesWheneverTheResultDoes) {
  ReserveDay reserve({"market.price_forecast=lear", "backtest.history_days=25"});
  const Calendar& calendar = reserve.source.setup.calendar;
  const auto fingerprint = [&] { return reserve.policy("forecast").fingerprint(reserve.data, reserve.day); };
  const MarketData original = reserve.data;
  const Fingerprint before = fingerprint();
  const DayResult result = reserve.run("forecast");
  for (const SeriesInfo& about : all_series()) {
    for (const int offset : {-26, -25, -1, 0, 1}) {
      reserve.data = original;
      reserve.change(about.series, calendar.span(reserve.day + offset),
                     [&](double value) { return disturbed(about.series, value); });
      if (!original.has(about.series)) continue;
      if (offset == -26 || offset == 1) {
        EXPECT_EQ(fingerprint(), before) << about.name;
      } else if (fingerprint() == before) {
        EXPECT_EQ(reserve.run("forecast").totals, result.totals) << about.name << " " << offset;
      }
    }
  }
}

}  // namespace
}  // namespace hpp::test
