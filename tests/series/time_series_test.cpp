#include "series/time_series.h"

#include <gtest/gtest.h>

#include <random>

#include "series/known_data.h"

namespace hpp {
namespace {

constexpr Time kQuarter = Time{15} * kMinute;

TEST(TimeSeries, MeansEqualThoseOfAListOfQuarters) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 200; ++trial) {
    TimeSeries series;
    std::vector<double> quarters;
    while (quarters.size() < 64) {
      const size_t length = 1 + random() % 6;
      const double value = random() % 8 == 0 ? kMissing : static_cast<double>(random() % 100);
      const Time start = kQuarter * static_cast<Time>(quarters.size());
      if (!is_missing(value)) series.append({start, start + kQuarter * static_cast<Time>(length)}, value);
      quarters.insert(quarters.end(), length, value);
    }
    const int first = static_cast<int>(random() % 8);
    const int width = 1 << (random() % 3);
    const Steps steps{first * kQuarter, static_cast<int>(width * kQuarter), 14};
    const std::vector<double> means = series.means(steps);
    for (int step = 0; step < steps.count; ++step) {
      double mean = 0;
      for (int part = 0; part < width; ++part) mean += quarters[first + step * width + part] / width;
      EXPECT_TRUE(is_missing(mean) ? is_missing(means[step]) : mean == means[step]);
    }
  }
}

TEST(TimeSeries, AnIntervalWithoutActivationIsNoGap) {
  TimeSeries series;
  series.append({0, 10}, kMissing);
  series.append({20, 30}, 5);
  EXPECT_EQ(series.gaps({0, 40}), (std::vector<Span>{{10, 20}, {30, 40}}));
  EXPECT_EQ(series.last({0, 30}), 5);
  EXPECT_TRUE(is_missing(series.last({0, 31})));
}

TEST(KnownData, EachSeriesEndsWhereItsPublicationDoes) {
  const Calendar calendar("Europe/Amsterdam", 60);
  const Day day = *parse_day("2021-03-29");
  const Steps steps = calendar.steps(day - 3, day + 3);
  MarketData written;
  for (const SeriesInfo& about : all_series()) {
    for (int step = 0; step < steps.count; ++step) written[about.series].append(steps[step], 1);
  }
  const MarketData data = MarketData::from_bytes(written.to_bytes());
  const auto end = [&](Series series, Time now, bool prices_at_gate = false) {
    const std::vector<double> values = KnownData(data, calendar, now, prices_at_gate).means(series, steps);
    return steps[static_cast<int>(std::ranges::find_if(values, is_missing) - values.begin())].start;
  };
  const Time gate = calendar.gate_closure(day);
  EXPECT_EQ(end(Series::wind_forecast, gate - 1), calendar.start(day));
  EXPECT_EQ(end(Series::wind_forecast, gate), calendar.start(day + 1));
  EXPECT_EQ(end(Series::day_ahead_price, gate), calendar.start(day));
  EXPECT_EQ(end(Series::day_ahead_price, gate, true), calendar.start(day + 1));
  EXPECT_EQ(end(Series::day_ahead_price, gate + kHour), calendar.start(day + 1));
  EXPECT_EQ(end(Series::intraday_price, gate), gate + Time{2} * kHour);
  EXPECT_EQ(end(Series::wind_actual, gate), gate);
  EXPECT_EQ(end(Series::wind_actual, gate - 1), gate - kHour);
}

}  // namespace
}  // namespace hpp
