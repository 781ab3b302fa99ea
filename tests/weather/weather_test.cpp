#include "series/weather/weather.h"

#include <gmock/gmock.h>

#include <random>

#include "series/reading.h"
#include "settings/formats.h"
#include "support/process.h"

namespace hpp::test {
namespace {

using testing::DoubleNear;
using testing::HasSubstr;
using testing::Pointwise;

class Weather : public testing::Test {
 protected:
  void give(Series series, const std::vector<double>& values, int seconds = kHour) {
    const Steps steps{calendar_.start(first_), seconds, static_cast<int>(values.size())};
    data_[series] = {};
    for (int step = 0; step < steps.count; ++step) data_[series].append(steps[step], values[step]);
  }
  MarketData converted(const std::string& toml, int history_days = 365) const {
    const Setting plant(parse_toml(toml, "case"), "case");
    MarketData data = data_;
    add_power_from_weather(read_weather_settings(plant, history_days), calendar_, data);
    return data;
  }
  std::vector<double> hours(const std::string& toml, Series series, int count) const {
    return converted(toml)[series].means({calendar_.start(first_), kHour, count});
  }
  std::string refused(const std::string& toml) const {
    return refusal([&] { converted(toml); });
  }
  // Twenty days of forecasts that are too low, and of the power that followed.
  void give_biased_forecasts() {
    std::mt19937 random(1);
    for (int hour = 0; hour < 20 * 24; ++hour) {
      speeds_.push_back(static_cast<double>(random() % 1500) / 100);
      shares_.push_back(Turbine().share(speeds_.back() + static_cast<double>(random() % 300) / 100));
    }
    give(Series::wind_speed_forecast, speeds_);
    give(Series::wind_actual, shares_);
  }

  Calendar calendar_{"UTC", 60};
  Day first_ = *parse_day("2024-01-01");
  MarketData data_;
  std::vector<double> speeds_;
  std::vector<double> shares_;
};

TEST_F(Weather, WindGoesUpToTheHubAndThroughTheCubicCurve) {
  give(Series::wind_speed_actual, {1, 5, 8, 16, 17});
  // From 10 m to 100 m over a roughness of 0.1 m, the speed grows by half.
  EXPECT_THAT(hours("wind.weather = {hub_height_m = 100, roughness_m = 0.1, losses = 0.2}", Series::wind_actual, 5),
              Pointwise(DoubleNear(1e-12), {0.0, 0.1, 0.8, 0.8, 0.0}));
}

TEST_F(Weather, ATableIsInterpolatedAndEndsWhereItDoes) {
  give(Series::wind_speed_forecast, {2, 4, 7, 20, 21});
  EXPECT_THAT(hours("wind.weather.curve = [[4, 0.1], [10, 1], [20, 0.9]]", Series::wind_forecast, 5),
              Pointwise(DoubleNear(1e-12), {0.0, 0.1, 0.55, 0.9, 0.0}));
}

TEST_F(Weather, SunHeatsThePanel) {
  give(Series::irradiance_actual, {-3, 800, 1400});
  give(Series::temperature_actual, {5, 30, -20});
  // At 800 W/m2 the cell is 25 degrees above the air.
  EXPECT_THAT(hours("solar.weather = {}", Series::solar_actual, 3),
              Pointwise(DoubleNear(1e-12), {0.0, 0.8 * 0.88, 1.0}));
}

TEST_F(Weather, SolarPowerIsKnownNoSoonerThanTheTemperature) {
  give(Series::irradiance_actual, {0, 800, 800, 800, 800, 800, 800, 800}, kHour / 2);
  give(Series::temperature_actual, {0, 0, 0});
  const TimeSeries power = converted("solar.weather = {}")[Series::solar_actual];
  EXPECT_EQ(power.size(), 3);
  EXPECT_NEAR(power.last({0, calendar_.start(first_) + 1}), 0.4, 1e-12);
  EXPECT_EQ(converted("solar.weather.temperature_coefficient = 0")[Series::solar_actual].size(), 8);
}

TEST_F(Weather, TheFittedCurveIsThePlainKernelMeanOfWhatWasKnown) {
  give_biased_forecasts();
  const MarketData data = converted("wind.weather = {fit = true, bandwidth_m_per_s = 0.7}", 10);
  EXPECT_EQ(data[Series::wind_forecast].span().start, calendar_.start(first_ + 3)) << "60 hours are known for that day";
  const std::vector<double> fitted = data[Series::wind_forecast].means(calendar_.steps(first_ + 15));
  for (int hour = 0; hour < 24; ++hour) {
    double weights = 0;
    double sum = 0;
    for (int past = 5 * 24; past < 14 * 24 + 12; ++past) {
      const double weight = std::exp(-std::pow((speeds_[past] - speeds_[15 * 24 + hour]) / 0.7, 2) / 2);
      weights += weight, sum += weight * shares_[past];
    }
    EXPECT_NEAR(fitted[hour], sum / weights, 2e-4);
  }
}

TEST_F(Weather, TheFittedCurveDoesNotLookAhead) {
  give_biased_forecasts();
  const auto forecast = [&] {
    return converted("wind.weather.fit = true")[Series::wind_forecast].means(calendar_.steps(first_ + 3, first_ + 15));
  };
  const std::vector<double> before = forecast();
  const int gate = 14 * 24 + 12;
  std::fill(shares_.begin() + gate, shares_.end(), 0.123);
  std::fill(speeds_.begin() + gate + 36, speeds_.end(), 70);
  give(Series::wind_actual, shares_);
  give(Series::wind_speed_forecast, speeds_);
  EXPECT_EQ(forecast(), before);
  EXPECT_GT(hours("wind.weather.fit = true", Series::wind_forecast, 17 * 24).back(), 0.1) << "a storm without a like";
  shares_[gate - 1] = 0.123;
  give(Series::wind_actual, shares_);
  EXPECT_NE(forecast(), before);
}

TEST(WeatherFiles, HeadingsMayStateUnits) {
  const std::string times = "\n2024-01-01T00:00Z,36,0.5,-4\n2024-01-01T01:00Z,18,0,280\n";
  const std::string header = "time,Wind speed actual (km/h),irradiance_actual [kW/m²],temperature_actual (°C)";
  EXPECT_THAT(refused(header + times), HasSubstr("f:3: column \"temperature_actual (°C)\" gives 280"));
  EXPECT_THAT(converted(header + times.substr(0, times.size() - 2)), HasSubstr("00:00Z,10,500,-4\n"));
  EXPECT_THAT(refused("time,day_ahead_price (m/s),a,b" + times), HasSubstr("does not fit"));
}

// The example's shares of capacity serve as wind speeds, from 0 to 1 m/s.
TEST(WeatherCase, BacktestsAsThePowerThatItMakes) {
  const TempFolder folder;
  ASSERT_EQ(run_hppsolve({"init", folder / "a"}).status, 0);
  const auto backtest = [&](const std::string& out, const std::string& setting) {
    return run_hppsolve({"backtest", folder / "a/case.toml", "--out", folder / out, "--policy", "forecast", "--from",
                         "2024-04-01", "--to", "2024-04-01", "--set", setting});
  };
  ASSERT_EQ(backtest("power", "seed=1").status, 0);
  for (const auto& file : std::filesystem::directory_iterator(folder / "a")) {
    if (file.path().extension() != ".csv") continue;
    std::string text = read_text(file);
    for (const char* name : {"wind_forecast", "wind_actual"})
      if (const size_t at = text.find(name); at != std::string::npos) text.insert(at + 4, "_speed");
    folder.write("a/" + file.path().filename().string(), text);
  }
  EXPECT_THAT(backtest("weather", "seed=1").err, HasSubstr("add the table [plant.wind.weather]"));
  const Finished run = backtest("weather", "plant.wind.weather.curve=[[0, 0], [1, 1]]");
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_EQ(folder.read("weather/steps.csv"), folder.read("power/steps.csv"));
}

TEST_F(Weather, MistakesAreRefused) {
  EXPECT_THAT(refused("wind.weather = {}"), HasSubstr("plant.wind.weather has nothing to do"));
  give(Series::wind_speed_forecast, {5});
  give(Series::irradiance_forecast, {500});
  EXPECT_THAT(refused("wind.weather.fit = true"), HasSubstr("48 earlier hours"));
  EXPECT_THAT(refused("solar.weather = {}"), HasSubstr("needs temperature_forecast"));
  EXPECT_THAT(refused("wind.weather.data_height_m = 10"), HasSubstr("hub_height_m"));
  EXPECT_THAT(refused("wind.weather.rated_m_per_s = 2"), HasSubstr("above 3"));
  EXPECT_THAT(refused("wind.weather.curve = [[3, 0], [12, 3600]]"), HasSubstr("curve[1][1]"));
  EXPECT_THAT(refused("wind.weather = {curve = [[3, 0], [12, 1]], cut_in_m_per_s = 2}"), HasSubstr("cubic curve"));
  EXPECT_THAT(refused("wind.weather.bandwidth_m_per_s = 1"), HasSubstr("needs fit = true"));
}

}  // namespace
}  // namespace hpp::test
