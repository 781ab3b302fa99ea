#include "policies/single_price/one_stage.h"

#include "single_price/small_days.h"

namespace hpp::single_price {
namespace {

BidPlan plan_wind_step(const StepSamples& samples, const AmbiguitySet& ambiguity, double tariff = 0) {
  LocalTeam team(make_service);
  const TradingDay day{.start = {{.grid = {20, 20}}}, .capacity_mw = 10, .purchase_tariff_eur_per_mwh = tariff};
  return plan_one_stage(day, {samples}, ambiguity, kExactly, team);
}

TEST(OneStage, TheForecastSellsItsGenerationDayAhead) {
  for (const double tariff : {0, 15}) {
    EXPECT_NEAR(plan_wind_step({{50, 50, 4}}, {.imbalance_margin = 1e-4}, tariff).day_ahead_mw[0], 4, 1e-9);
    const BidPlan negative = plan_wind_step({{-50, -50, 4}}, {.imbalance_margin = 1e-4}, tariff);
    EXPECT_NEAR(negative.day_ahead_mw[0], 0, 1e-9);
    EXPECT_NEAR(negative.schedule[0].assets.generation_mw, 0, 1e-9);
  }
}

TEST(OneStage, SpeculatesOnlyOnASpreadAboveTwiceTheRadiusAndTheTariff) {
  const StepSamples samples{{100, 40, 4}, {100, 80, 4}};  // imbalance is 40 cheaper on average
  const BidPlan bold = plan_wind_step(samples, {.radius = 12}, 15);
  EXPECT_NEAR(bold.day_ahead_mw[0], 10, 1e-9);  // the capacity, though the grid would take more
  EXPECT_NEAR(*bold.summary.objective, 10 * (100 - 12) - 6 * (60 + 12 + 15), 1e-6);
  EXPECT_NEAR(plan_wind_step(samples, {.radius = 13}, 15).day_ahead_mw[0], 4, 1e-9);
}

TEST(OneStage, APurchaseIsLimitedByBothGenerationAndElectrolysis) {
  LocalTeam team(make_service);
  TradingDay day{.start = {{.grid = {20, 20}}}, .capacity_mw = 10};
  const auto bid = [&](double available_mw) {
    return plan_one_stage(day, {{{10, 30, available_mw}}}, {}, kExactly, team).day_ahead_mw[0];
  };
  EXPECT_NEAR(bid(8), 0, 1e-9);
  day.start.plant.electrolyzer = Electrolyzer{{{1, 20}, {5, 90}}, 0, 0, 10};
  EXPECT_NEAR(bid(8), -5, 1e-9);
  EXPECT_NEAR(bid(2), -2, 1e-9);
}

TEST(OneStage, CountsOnTheMeanOfTheLowestSamples) {
  const StepSamples samples{{0, 0, 8}, {0, 0, 2}, {0, 0, 4}, {0, 0, 6}};
  EXPECT_DOUBLE_EQ(dependable_mw(samples, {.shortfall_risk = 1}, 10), 5);
  EXPECT_DOUBLE_EQ(dependable_mw(samples, {.shortfall_risk = 0.5}, 10), 3);
  EXPECT_DOUBLE_EQ(dependable_mw(samples, {.shortfall_risk = 0.1}, 10), 2);
  EXPECT_DOUBLE_EQ(dependable_mw(samples, {.shortfall_risk = 0.5, .wind_radius = 0.05}, 10), 2);
  EXPECT_DOUBLE_EQ(dependable_mw(samples, {.shortfall_risk = 0.5, .wind_radius = 0.5}, 10), 0);
}

TEST(OneStage, TheCompactModelEqualsTheFullDual) {
  for (int seed = 0; seed < 16; ++seed) {
    SmallDays made(seed);
    const TradingDay day = made.day();
    const std::vector<StepSamples> samples = made.samples(4, 6);
    const AmbiguitySet ambiguity{made.between(0.1, 0.9), made.between(0, 30), seed < 8 ? 0 : made.between(0, 0.15)};
    const auto value = [&](SolveMethod method) {
      return *plan_one_stage(day, samples, ambiguity, {method, 0}, made.team).summary.objective;
    };
    EXPECT_NEAR(value(SolveMethod::decomposition), value(SolveMethod::textbook), 1e-3) << seed;
  }
}

TEST(OneStage, TheValueNeverRisesWithARadiusOrWithTrust) {
  for (int seed = 0; seed < 8; ++seed) {
    SmallDays made(seed);
    const TradingDay day = made.day();
    const std::vector<StepSamples> samples = made.samples(3, 6);
    const auto expect_falling = [&](const std::vector<AmbiguitySet>& cautions) {
      double bound = lp::kInfinity;
      for (const AmbiguitySet& ambiguity : cautions) {
        const SolveSummary summary = plan_one_stage(day, samples, ambiguity, {}, made.team).summary;
        EXPECT_LE(*summary.gap, 1e-4) << seed;
        EXPECT_LE(*summary.objective, bound + 1e-6) << seed;
        bound = *summary.bound;
      }
    };
    expect_falling({{0.5, 0}, {0.5, 5}, {0.5, 20}, {0.5, 20, 0.05}, {0.5, 300, 0.05}});
    expect_falling({{0.5, 0, 0, 1}, {0.5, 10, 0, 1}, {0.5, 25, 0, 1}, {0.5, 25, 0, 3}, {0.5, 25}});
  }
}

TEST(OneStage, AVeryLargeTrustEqualsThePlainBall) {
  for (int seed = 0; seed < 8; ++seed) {
    SmallDays made(seed);
    const TradingDay day = made.day();
    const std::vector<StepSamples> samples = made.samples(5, 6);
    EXPECT_NEAR(*plan_one_stage(day, samples, {0.5, 15, 0, 1e6}, kExactly, made.team).summary.objective,
                *plan_one_stage(day, samples, {0.5, 15}, kExactly, made.team).summary.objective, 1e-3);
  }
}

TEST(OneStage, MakesWhatHydrogenItCanWhenTheMinimumIsOutOfReach) {
  LocalTeam team(make_service);
  TradingDay day{.start = {{.grid = {10, 0}}}, .capacity_mw = 10};
  day.start.plant.electrolyzer = Electrolyzer{{{1, 20}, {5, 100}}, 0, 0, 1};
  day.start.plant.electrolyzer->daily_minimum_kg = 150;
  const BidPlan plan = plan_one_stage(day, {{{500, 500, 3}}, {{500, 500, 0}}}, {}, kExactly, team);
  EXPECT_TRUE(plan.soft);
  EXPECT_NEAR(plan.schedule[0].assets.hydrogen_kg, 60, 1e-6);
}

}  // namespace
}  // namespace hpp::single_price
