#include <gmock/gmock.h>

#include "forecast/clustering.h"
#include "forecast/output_intervals.h"
#include "forecast/regulating_prices.h"
#include "forecast/synthetic_market.h"
#include "forecast/trees.h"

namespace hpp::test {
namespace {

using testing::ElementsAre;

TEST(KMeans, FindsSeparateGroupsAndNoMoreThanThereAre) {
  Draws draws(1, Day{}, "test");
  std::vector<MeanCluster> clusters = k_means({{0, 0}, {100, 0}, {0, 2}, {102, 0}, {0, 4}}, 2, draws);
  std::ranges::sort(clusters, {}, &MeanCluster::members);
  ASSERT_EQ(clusters.size(), 2);
  EXPECT_THAT(clusters[0].members, ElementsAre(0, 2, 4));
  EXPECT_THAT(clusters[0].centre, ElementsAre(0, 2));
  EXPECT_THAT(clusters[1].centre, ElementsAre(101, 0));
  EXPECT_EQ(k_means({{1}, {1}, {1}}, 3, draws).size(), 1);
}

TEST(QuantileForests, LearnASpreadThatDependsOnAFeature) {
  Draws draws(1, Day{}, "test");
  FeatureRows rows;
  std::vector<double> targets;
  for (int i = 0; i < 2000; ++i) {
    rows.push_back({static_cast<double>(i % 2)});
    targets.push_back(i % 2 == 0 ? draws.uniform() : 10 * draws.uniform());
  }
  const auto found = QuantileForest(rows, targets, {.trees = 5, .depth = 2}).quantiles({{0}, {1}}, {0.1, 0.9});
  EXPECT_THAT(found[0], ElementsAre(testing::DoubleNear(0.1, 0.03), testing::DoubleNear(0.9, 0.03)));
  EXPECT_THAT(found[1], ElementsAre(testing::DoubleNear(1, 0.3), testing::DoubleNear(9, 0.3)));
}

TEST(OutputIntervals, CoverUnseenSyntheticDaysAtTheirConfidence) {
  const Calendar calendar("UTC", 60);
  const Day first = *make_day(2023, 3, 1);
  const MarketData data = synthetic_market(calendar, first - 61, first + 300, 2);
  const double confidence = 0.7;
  double covered = 0;
  double counted = 0;
  for (Day day = first; day < first + 300; day = day + 3) {
    const KnownData known(data, calendar, calendar.start(day) - Time{2} * kHour);
    const std::vector<OutputInterval> intervals = output_intervals(known, sources_of(1, 0), day, 60, confidence, 1);
    const std::vector<double> actual = data[Series::wind_actual].means(calendar.steps(day));
    const std::vector<double> forecast = data[Series::wind_forecast].means(calendar.steps(day));
    for (size_t t = 0; t < actual.size(); ++t) {
      if (actual[t] == 0 && forecast[t] == 0) continue;
      ++counted;
      covered += intervals[t].low_mw <= actual[t] && actual[t] <= intervals[t].high_mw ? 1 : 0;
    }
  }
  EXPECT_NEAR(covered / counted, confidence, 0.05);
}

TEST(OutputIntervals, FollowTheForecastWhenTheLatestOutputIsNotInYet) {
  const Calendar calendar("UTC", 60);
  const Day day = *make_day(2023, 3, 1);
  MarketData data;
  const Steps steps = calendar.steps(day - 30, day);
  for (int t = 0; t < steps.count; ++t) {
    const double share = t % 24 < 12 ? 0.2 : 0.8;
    data[Series::wind_forecast].append(steps[t], share);
    if (t < steps.count - 40) data[Series::wind_actual].append(steps[t], share);
  }
  const KnownData known(data, calendar, calendar.start(day) - Time{2} * kHour);
  const std::vector<OutputInterval> intervals = output_intervals(known, sources_of(10, 0), day, 30, 0.9, 1);
  ASSERT_EQ(intervals.size(), 24);
  EXPECT_NEAR(intervals[3].high_mw, 2, 1e-6);
  EXPECT_NEAR(intervals[20].low_mw, 8, 1e-6);
}

// Dear days are regulated up by 30 or by 10, in turn, and cheap ones down by 5.
TEST(RegulatingScenarios, ComeFromTheDaysWithLikePrices) {
  const Calendar calendar("UTC", 60);
  const Day day = *make_day(2023, 3, 1);
  MarketData data;
  for (int back = 41; back >= 2; --back) {
    const bool dear = back % 2 == 0;
    const double price = dear ? 200 : 20;
    data[Series::day_ahead_price].append(calendar.span(day - back), price);
    data[Series::regulating_up_price].append(calendar.span(day - back), price + (!dear ? 0 : back % 4 == 0 ? 30 : 10));
    data[Series::regulating_down_price].append(calendar.span(day - back), price - (dear ? 0 : 5));
  }
  const KnownData known(data, calendar, calendar.start(day));
  const auto spreads_at = [&](double price) {
    std::map<double, double> probabilities;
    for (const RegulatingScenario& scenario : regulating_scenarios(known, day, 60, std::vector(24, price), {}, 1)) {
      probabilities[scenario.spreads[7]] += scenario.probability;
    }
    return probabilities;
  };
  EXPECT_THAT(spreads_at(210), ElementsAre(std::pair(10, 0.5), std::pair(30, 0.5)));
  EXPECT_THAT(spreads_at(25), ElementsAre(std::pair(-5, 1)));
}

}  // namespace
}  // namespace hpp::test
