#include "forecast/generation.h"

#include <gtest/gtest.h>

#include "forecast/synthetic_market.h"
#include "support/draws.h"

namespace hpp {
namespace {

// Wind whose actual output is 0.1 + 0.7 * forecast, plus an AR(1) error.
class KnownWind : public testing::Test {
 protected:
  KnownWind() {
    Draws draws(1, day_, "wind");
    const Steps steps = calendar_.steps(day_ - 200, day_);
    double error = 0;
    for (int step = 0; step < steps.count; ++step) {
      const double forecast = 0.5 + 0.3 * std::sin(step / 17.0);
      error = 0.8 * error + 0.02 * draws.normal();
      data_[Series::wind_forecast].append(steps[step], forecast);
      data_[Series::wind_actual].append(steps[step], step % 700 == 699 ? 0 : 0.1 + 0.7 * forecast + error);
    }
  }

  GenerationForecast forecast() const { return {known_, sources_of(10, 0), day_, 200}; }

  Calendar calendar_{"Europe/Amsterdam", 60};
  Day day_ = *parse_day("2021-10-31");
  MarketData data_;
  KnownData known_{data_, calendar_, calendar_.gate_closure(day_)};
};

TEST_F(KnownWind, TheFitFindsTheBiasAndTheErrorDespiteOutages) {
  const GenerationForecast fitted = forecast();
  const std::vector<double> raw = known_.means(Series::wind_forecast, calendar_.steps(day_));
  ASSERT_EQ(fitted.steps(), 25);
  for (int step = 0; step < 25; ++step) EXPECT_NEAR(fitted.expected_mw[step], 1 + 7 * raw[step], 0.06);
  EXPECT_NEAR(fitted.models[0].persistence(), 0.8, 0.03);
  const UncertainValue next = fitted.models[0].error_after({2, 1}, 3);
  EXPECT_NEAR(next.deviation, 0.6, 0.08);
}

TEST_F(KnownWind, PathsGoOnFromTheErrorJustSeen) {
  const GenerationForecast fitted = forecast();
  GenerationPaths paths(fitted, 50, 1, day_);
  paths.restart(4, {fitted.expected_mw[4] / 10 + 0.2});
  double probability = 0;
  double next = 0;
  for (const Scenario& path : paths.paths()) {
    probability += path.probability;
    next += path.probability * path.outcome.available_mw[5];
  }
  EXPECT_NEAR(probability, 1, 1e-12);
  EXPECT_NEAR(next - fitted.expected_mw[5], 0.8 * 2, 0.15);
}

TEST_F(KnownWind, AFewPathsAreAsWideAsMany) {
  const GenerationForecast fitted = forecast();
  const auto deviation_mw = [&](int count) {
    const GenerationPaths paths(fitted, count, 1, day_);
    double mean = 0;
    double squares = 0;
    for (const Scenario& path : paths.paths()) {
      mean += path.probability * path.outcome.available_mw[12];
      squares += path.probability * std::pow(path.outcome.available_mw[12], 2);
    }
    return std::sqrt(squares - mean * mean);
  };
  EXPECT_NEAR(deviation_mw(200), 10 * 0.02 / 0.6, 0.1);
  EXPECT_NEAR(deviation_mw(3), deviation_mw(200), 1e-9);
}

TEST_F(KnownWind, TheHullSeesOutagesThatTheQuantileIgnores) {
  const GenerationForecast fitted = forecast();
  const double deviation_mw = 10 * 0.02 / std::sqrt(1 - 0.8 * 0.8);
  const LowBound quantile(fitted, {0.05, false});
  double margin_mw = 0;
  for (int step = 0; step < 25; ++step) margin_mw += (fitted.expected_mw[step] - quantile.low_mw()[step]) / 25;
  EXPECT_NEAR(margin_mw, 1.645 * deviation_mw, 0.08);
  EXPECT_LT(LowBound(fitted, {0.05, true}).low_mw()[3], 1);
}

TEST_F(KnownWind, TheBoundNarrowsToWhatTheLargestFallReaches) {
  const GenerationForecast fitted = forecast();
  LowBound bound(fitted, {});
  const std::vector<double> planned = bound.low_mw();
  bound.narrow(2, {fitted.expected_mw[2] / 10 + fitted.models[0].largest_fall() - 0.01});
  EXPECT_NEAR(bound.low_mw()[3], fitted.expected_mw[3] - 0.1, 1e-9);
  EXPECT_EQ(bound.low_mw()[10], planned[10]);
}

TEST_F(KnownWind, AShortHistoryIsReported) {
  MissingData missing;
  check_source(known_, sources_of(10, 0)[0], day_, 2, missing);
  ASSERT_EQ(missing.size(), 1);
  EXPECT_TRUE(missing[0].starts_with("too little history: 36 hours")) << missing[0];
}

TEST(Solar, NightsStayDarkOnEveryPath) {
  const Calendar calendar("Europe/Amsterdam", 30);
  const Day day = *parse_day("2024-06-01");
  const MarketData data = synthetic_market(calendar, day - 20, day, 1);
  const GenerationForecast fitted({data, calendar, calendar.gate_closure(day)}, sources_of(0, 5), day, 20);
  GenerationPaths paths(fitted, 10, 1, day);
  const double noon = paths.paths()[0].outcome.available_mw[24];
  paths.restart(0, {0});
  EXPECT_EQ(paths.paths()[0].outcome.available_mw[24], noon);
  EXPECT_NE(paths.paths()[1].outcome.available_mw[24], noon);
  for (const Scenario& path : paths.paths()) EXPECT_EQ(path.outcome.available_mw[2] + path.outcome.available_mw[46], 0);
}

}  // namespace
}  // namespace hpp
