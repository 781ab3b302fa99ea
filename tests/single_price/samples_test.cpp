#include <gtest/gtest.h>

#include <set>

#include "forecast/clustering.h"
#include "forecast/copula.h"
#include "policies/single_price/radius_control.h"
#include "policies/single_price/similar_days.h"
#include "policies/single_price/similar_hours.h"

namespace hpp::single_price {
namespace {

Draws test_draws(int seed = 1) { return {static_cast<std::uint64_t>(seed), Day{}, "samples test"}; }

TEST(Medoids, EachIsTheBestMemberOfItsClusterAndTheNearestToItsMembers) {
  Draws draws = test_draws();
  std::vector<FeaturePoint> points(120);
  for (FeaturePoint& point : points) point = {draws.normal(), draws.uniform(), draws.normal()};
  const Clusters clusters = cluster_around_medoids(points, 6, test_draws(2));
  ASSERT_EQ(std::set(clusters.medoids.begin(), clusters.medoids.end()).size(), 6);
  const auto spread_around = [&](int centre) {
    double sum = 0;
    for (size_t i = 0; i < points.size(); ++i) {
      if (clusters.of_point[i] == clusters.of_point[centre]) sum += squared_distance(points[i], points[centre]);
    }
    return sum;
  };
  for (int i = 0; i < std::ssize(points); ++i) {
    const int own = clusters.medoids[clusters.of_point[i]];
    EXPECT_LE(spread_around(own), spread_around(i) + 1e-9);
    for (const int other : clusters.medoids) {
      EXPECT_LE(squared_distance(points[i], points[own]), squared_distance(points[i], points[other]));
    }
  }
  EXPECT_EQ(cluster_around_medoids({{1}, {2}, {1}, {2}}, 3, test_draws()).medoids.size(), 2);
}

TEST(Copula, KeepsEachColumnsValuesAndHowTheColumnsMoveTogether) {
  Draws draws = test_draws();
  std::vector<std::vector<double>> observed(200);
  for (std::vector<double>& row : observed) {
    const double x = draws.normal();
    row = {x, std::exp(-x), draws.normal(), 7};
  }
  int above = 0;
  int alike = 0;
  for (const std::vector<double>& row : copula_draws(observed, 1000, test_draws(2))) {
    EXPECT_TRUE(std::ranges::any_of(observed, [&](const auto& seen) { return seen[0] == row[0]; }));
    EXPECT_NEAR(row[1], std::exp(-row[0]), 1e-12);
    EXPECT_EQ(row[3], 7);
    above += row[0] > 1 ? 1 : 0;
    alike += (row[0] > 0) == (row[2] > 0) ? 1 : 0;
  }
  EXPECT_NEAR(above, 5 * std::ranges::count_if(observed, [](const auto& row) { return row[0] > 1; }), 40);
  EXPECT_NEAR(alike, 500, 80);
}

// Days of two steps. Even ones were forecast calm and dear, like today's first step, and odd ones windy and cheap. Each
// day's error of the day-ahead price is its number.
ErrorHistory two_kinds_of_day() {
  ErrorHistory history{{{200, 1}, {20, 9}}, {}, 10};
  for (int day = 0; day < 30; ++day) {
    const PastStep step{history.today[day % 2], {1.0 * day, 1.0 * day, day % 2 == 0 ? -2 : 0.5}};
    history.days.push_back({step, step});
  }
  history.days.back()[1].error.imbalance_price = kMissing;
  return history;
}

std::vector<double> price_errors(const std::vector<StepSample>& outcomes, double forecast) {
  std::vector<double> errors(outcomes.size());
  for (size_t i = 0; i < errors.size(); ++i) errors[i] = outcomes[i].day_ahead_price - forecast;
  return errors;
}

TEST(SimilarHours, AreTheLatestKnownInTheSameCluster) {
  const std::vector<StepSamples> samples = sample_similar_hours(two_kinds_of_day(), {4, 2}, 1, test_draws());
  EXPECT_EQ(price_errors(samples[0], 200), (std::vector<double>{28, 28, 26, 26}));
  EXPECT_EQ(price_errors(samples[1], 20), (std::vector<double>{29, 27, 27, 25}));
  EXPECT_EQ(samples[0][0].available_mw, 0);  // 1 less 2
  EXPECT_EQ(samples[1][0].available_mw, 9.5);
}

TEST(SimilarHours, AreToppedUpFromOtherClustersAndKeepTheirPlaceInTheHour) {
  EXPECT_EQ(sample_similar_hours(two_kinds_of_day(), {40, 2}, 1, test_draws())[0].size(), 40);
  const std::vector<StepSamples> halves = sample_similar_hours(two_kinds_of_day(), {3, 2}, 2, test_draws());
  EXPECT_EQ(price_errors(halves[1], 20), (std::vector<double>{27, 25, 23}));
}

TEST(SimilarDays, AreTheWholeDaysWithTheLikestForecasts) {
  ErrorHistory history = two_kinds_of_day();
  history.today[0] = history.today[1];
  const DayScenarios plain = sample_similar_days(history, {2, 0, 5}, test_draws());
  ASSERT_EQ(plain.outcomes.size(), 2);
  EXPECT_FALSE(plain.ambiguity);
  EXPECT_EQ(plain.outcomes[0].market_price, (std::vector<double>{20 + 27, 20 + 27}));
  EXPECT_EQ(plain.outcomes[1].market_price, (std::vector<double>{20 + 25, 20 + 25}));

  const DayScenarios wide = sample_similar_days(history, {2, 0.1, 5}, test_draws());
  ASSERT_EQ(wide.outcomes.size(), 7);
  ASSERT_EQ(wide.ambiguity->distances.size(), 2);
  // Two of the three errors differ by 2, and the numbers 0 to 28 have a variance of 70.
  EXPECT_NEAR(wide.ambiguity->distances[0][1], 2.0 / 3 * 2 / std::sqrt(70), 1e-12);
}

TEST(RadiusControl, StepsTowardsTheBestProbeAndGathersMomentum) {
  const auto after = [](const Memory& memory, double best_radius) {
    RadiusControl control(memory, 20);
    control.learn([&](double radius) { return -std::abs(radius - best_radius); });
    return control.memory();
  };
  EXPECT_DOUBLE_EQ(after({}, 21).at("radius"), 20 + 0.22 * 4);
  EXPECT_DOUBLE_EQ(after({}, 19).at("radius"), 20 - 0.22 * 4);
  EXPECT_DOUBLE_EQ(after({}, 99).at("radius"), 20 + 0.22 * std::pow(4, 2.3));
  EXPECT_DOUBLE_EQ(after({}, 0).at("radius"), 20 - 0.22 * std::pow(4, 2.3));
  EXPECT_EQ(after({}, 20), (Memory{{"radius", 20}, {"momentum_up", 3}, {"momentum_down", 3}}));
  EXPECT_EQ(after({{"radius", 0.1}, {"momentum_up", 1}, {"momentum_down", 2}}, 0),
            (Memory{{"radius", 0}, {"momentum_up", 1}, {"momentum_down", 3}}));
}

}  // namespace
}  // namespace hpp::single_price
