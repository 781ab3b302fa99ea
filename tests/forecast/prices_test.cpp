#include "forecast/prices.h"

#include <gtest/gtest.h>

#include <numeric>

#include "forecast/lasso.h"
#include "forecast/synthetic_market.h"
#include "series/files/case_data.h"
#include "support/draws.h"
#include "support/folders.h"

namespace hpp {
namespace {

const Calendar& amsterdam() {
  static const Calendar calendar("Europe/Amsterdam", 60);
  return calendar;
}

PriceForecast forecast_at_gate(const MarketData& data, PriceMethod method, Day day, int history_days) {
  return forecast_prices({data, amsterdam(), amsterdam().gate_closure(day)}, method, day, history_days);
}

// Its absolute error over that of repeating last week's prices.
double relative_error(const MarketData& data, Day first, Day last, int stride, int history_days) {
  double lear = 0;
  double naive = 0;
  for (Day day = first; day <= last; day = day + stride) {
    const std::vector<double> real = data[Series::day_ahead_price].means(amsterdam().steps(day));
    const auto error = [&](PriceMethod method) {
      const std::vector<double> prices = forecast_at_gate(data, method, day, history_days).prices;
      return std::transform_reduce(real.begin(), real.end(), prices.begin(), 0.0, std::plus(),
                                   [](double a, double b) { return std::abs(a - b); });
    };
    lear += error(PriceMethod::lear), naive += error(PriceMethod::naive);
  }
  return lear / naive;
}

// A lasso solution has one penalty: the chosen features' correlations with the residual equal it, with their
// coefficients' signs, and no other exceeds it.
TEST(Lasso, TheFitMeetsTheOptimalityConditions) {
  for (int seed = 0; seed < 30; ++seed) {
    Draws draws(seed, {}, "lasso");
    const int samples = 20 + draws.below(80);
    std::vector<Lasso::Column> features(30, Lasso::Column(samples));
    Lasso::Column residual(samples);
    for (int i = 0; i < samples; ++i) {
      for (int j = 0; j < 29; ++j) features[j][i] = (j > 0 ? 0.9 * features[j - 1][i] : 0) + 0.4 * draws.normal();
      features[29][i] = features[3][i];
      residual[i] = 3 * features[3][i] - 2 * features[5][i] + features[20][i] + 0.1 * draws.normal();
    }
    const std::vector<double> weights = Lasso(features).fit(residual);
    for (int j = 0; j < 30; ++j) {
      for (int i = 0; i < samples; ++i) residual[i] -= weights[j] * features[j][i];
    }
    const auto correlation = [&](int j) {
      return std::inner_product(residual.begin(), residual.end(), features[j].begin(), 0.0);
    };
    double penalty = 0;
    for (int j = 0; j < 30; ++j) penalty = std::max(penalty, std::abs(correlation(j)));
    for (int j = 0; j < 30; ++j) EXPECT_NEAR(weights[j] * correlation(j), std::abs(weights[j]) * penalty, 1e-7) << seed;
    if (samples > 50) {
      EXPECT_NEAR(weights[3] + weights[29], 3, 0.4) << seed;
    }
  }
}

TEST(Prices, NaiveRepeatsLastWeekByTheClock) {
  const Day day = *parse_day("2021-10-31");
  const MarketData data = synthetic_market(amsterdam(), day - 20, day, 1);
  const std::vector<double> before = data[Series::day_ahead_price].means(amsterdam().steps(day - 7));
  std::vector<double> expected = before;
  expected.insert(expected.begin() + 2, before[2]);
  const PriceForecast forecast = forecast_at_gate(data, PriceMethod::naive, day, 20);
  EXPECT_EQ(forecast.prices, expected);
  EXPECT_EQ(forecast.errors.size(), 13);
}

TEST(Prices, AScenarioAddsOneWholeDaysErrors) {
  const PriceForecast forecast{{10, 20}, {{1, 2}, {-3, -4}}};
  const auto scenarios = price_scenarios(forecast, 40, 1, {});
  const auto count = [&](const std::vector<double>& prices) { return std::ranges::count(scenarios, prices); };
  EXPECT_EQ(count({11, 22}) + count({7, 16}), 40);
  EXPECT_NEAR(count({11, 22}), 20, 10);
}

TEST(Prices, APositionLastsAsLongAsThePriceDoes) {
  const Calendar calendar("Europe/Amsterdam", 15);
  const Day day = *parse_day("2025-10-01");
  const Steps steps = calendar.steps(day - 1, day);
  MarketData data;
  for (int step = 0; step < steps.count; ++step)
    data[Series::day_ahead_price].append(steps[step], step < 96 ? step & ~3 : step);
  const auto at_gate = [&](Day of, bool known) {
    return day_ahead_steps({data, calendar, calendar.gate_closure(of), known}, of);
  };
  EXPECT_EQ(at_gate(day - 1, true), 4);
  EXPECT_EQ(at_gate(day, true), 1);
  EXPECT_EQ(at_gate(day, false), 4);
  EXPECT_EQ(at_gate(day + 1, false), 1);
}

TEST(Prices, LearLearnsFromTheWindForecast) {
  const Day day = *parse_day("2024-03-31");
  EXPECT_LT(relative_error(synthetic_market(amsterdam(), day - 100, day, 1), day - 8, day, 1, 90), 0.6);
}

TEST(Prices, LearBeatsLastWeeksPricesOnTheDutchMarket) {
  SKIP_WITHOUT_SHARED();
  const DataSettings files{
      {{test::shared_path("data/nl/day_ahead.csv")}, {test::shared_path("data/nl/generation.csv")}}};
  const MarketData data = load_market_data(files, amsterdam()).data;
  EXPECT_LT(relative_error(data, *parse_day("2023-01-01"), *parse_day("2023-12-31"), 19, 1095), 0.62);
}

}  // namespace
}  // namespace hpp
