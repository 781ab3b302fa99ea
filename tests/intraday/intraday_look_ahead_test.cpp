#include <gtest/gtest.h>

#include "intraday/intraday_day.h"

namespace hpp::test {
namespace {

std::vector<double> first_values(const DayResult& result, const char* column, int count) {
  const std::vector<double>& values = result.steps.at(column);
  return {values.begin(), values.begin() + count};
}

class IntradayLookAhead : public testing::TestWithParam<std::pair<const char*, int>> {
 protected:
  std::string policy_ = GetParam().first;
  int lead_ = 60 / GetParam().second;
  IntradayDay market_{{"step_minutes=" + std::to_string(GetParam().second)}};
  Steps steps_ = market_.calendar().steps(market_.day);
};

TEST_P(IntradayLookAhead, BidsIgnoreWhatFollowsGateClosure) {
  const Bid before = market_.bid(policy_);
  market_.disturb_from(market_.calendar().gate_closure(market_.day));
  const Bid after = market_.bid(policy_);
  EXPECT_EQ(after.plan, before.plan);
  EXPECT_EQ(after.summary.objective, before.summary.objective);
}

TEST_P(IntradayLookAhead, TradesAndDispatchIgnoreWhatIsNotYetKnown) {
  DayResult before = market_.run(policy_);
  for (const int step : {14 * lead_, -lead_}) {
    market_.disturb_from(steps_[step].start);
    const DayResult after = market_.run(policy_);
    // The trade that closes at this very moment still knows its first price.
    EXPECT_EQ(first_values(after, "intraday_mw", step + lead_ + 1),
              first_values(before, "intraday_mw", step + lead_ + 1));
    EXPECT_NE(after.steps.at("intraday_mw"), before.steps.at("intraday_mw"));
    for (const char* column : {"generation_mw", "battery_mw"})
      EXPECT_EQ(first_values(after, column, std::max(step, 0)), first_values(before, column, std::max(step, 0)));
    before = after;
  }
}

TEST_P(IntradayLookAhead, DispatchIgnoresItsOwnStepsImbalancePrice) {
  const DayResult before = market_.run(policy_);
  const int step = 9 * lead_;
  for (const Series series :
       {Series::imbalance_price, Series::imbalance_surplus_price, Series::imbalance_shortage_price})
    market_.change(series, {steps_[step].start, steps_.span().end}, [](double) { return -5000; });
  const DayResult after = market_.run(policy_);
  for (const char* column : {"generation_mw", "battery_mw"})
    EXPECT_EQ(first_values(after, column, step + 1), first_values(before, column, step + 1));
}

INSTANTIATE_TEST_SUITE_P(Intraday, IntradayLookAhead,
                         testing::Values(std::pair("forecast", 30), std::pair("stochastic", 60), std::pair("rule", 15),
                                         std::pair("generation_only", 60)),
                         [](const auto& test) { return test.param.first; });

// If the fingerprint stays, so must the result; and data that come later or long before must leave it alone.
TEST(IntradayFingerprint, ChangesWheneverTheResultDoes) {
  IntradayDay market;
  const MarketData original = market.data;
  for (const char* policy : {"rule", "forecast", "perfect"}) {
    market.data = original;
    const Fingerprint before = market.policy(policy).fingerprint(market.data, market.day);
    const double profit = market.run(policy).totals.at("profit_eur");
    for (const int offset : {-21, -20, -1, 0, 1}) {
      MarketData unnoticed = original;
      for (const SeriesInfo& about : all_series()) {
        market.data = original;
        market.change(about.series, market.calendar().span(market.day + offset),
                      [&](double value) { return disturbed(about.series, value); });
        const bool noticed = market.policy(policy).fingerprint(market.data, market.day) != before;
        EXPECT_FALSE(noticed && (offset == -21 || offset == 1)) << about.name;
        if (!noticed) unnoticed[about.series] = market.data[about.series];
      }
      market.data = unnoticed;
      EXPECT_EQ(market.run(policy).totals.at("profit_eur"), profit) << policy << " " << offset;
    }
  }
}

}  // namespace
}  // namespace hpp::test
