#include <fmt/format.h>
#include <gmock/gmock.h>

#include <random>

#include "series/reading.h"

namespace hpp::test {
namespace {

using testing::HasSubstr;

std::vector<Span> intervals_in(const std::string& text, const files::FileOptions& options) {
  const TimeSeries values = files::parse_data_file(text, "f", options).series.at(0).values;
  std::vector<Span> intervals;
  values.for_each(values.span(), [&](Span interval, double value) {
    EXPECT_EQ(value, interval.start / kMinute % 100'000) << utc_text(interval.start);
    intervals.push_back(interval);
  });
  return intervals;
}

// Each row's value tells its true start.
std::string local_file(const Calendar& calendar, const std::vector<Span>& intervals, const std::string& marks) {
  const auto local = [&](Time time) { return calendar.iso_text(time).substr(0, 16); };
  std::string text = "time,day_ahead_price\n";
  for (const Span& interval : intervals) {
    const std::string time = marks == "range" ? local(interval.start) + " - " + local(interval.end)
                                              : local(marks == "end" ? interval.end : interval.start);
    text += fmt::format("{},{}\n", time, interval.start / kMinute % 100'000);
  }
  return text;
}

TEST(FileTimes, LocalTimesSurviveBothClockChangesInEitherOrder) {
  for (const char* day : {"2024-03-31", "2024-10-27"}) {
    for (const int minutes : {60, 15}) {
      const Calendar calendar("Europe/Amsterdam", minutes);
      const Steps steps = calendar.steps(*parse_day(day));
      std::vector<Span> intervals(steps.count);
      for (int step = 0; step < steps.count; ++step) intervals[step] = steps[step];
      for (const std::string marks : {"start", "end", "range"}) {
        SCOPED_TRACE(fmt::format("{} {} {}", day, minutes, marks));
        const files::FileOptions options{.timezone = "Europe/Amsterdam", .times_mark_ends = marks == "end"};
        EXPECT_EQ(intervals_in(local_file(calendar, intervals, marks), options), intervals);
        EXPECT_EQ(intervals_in(local_file(calendar, {intervals.rbegin(), intervals.rend()}, marks), options),
                  intervals);
      }
    }
  }
}

TEST(FileTimes, AValueInTheSkippedHourShowsAWrongZone) {
  EXPECT_THAT(refused("time,day_ahead_price\n2024-03-31 01:00,1\n2024-03-31 02:00,2\n2024-03-31 03:00,3\n",
                      {.timezone = "Europe/Berlin"}),
              HasSubstr("f:3: the clock of Europe/Berlin skips this time"));
}

TEST(FileTimes, NoValueStretchesOverAGapWhenTheResolutionChanges) {
  const Calendar utc("UTC", 60);
  std::mt19937 random(1);
  for (int trial = 0; trial < 50; ++trial) {
    std::vector<Span> intervals;
    Time start = parse_day("2025-09-30")->midnight();
    for (int row = 0; row < 24 + 96; ++row) {
      const Time length = row < 24 ? kHour : kHour / 4;
      if (row < 3 || row == 24 || row == 25 || random() % 8 != 0) intervals.push_back({start, start + length});
      start += length;
    }
    EXPECT_EQ(intervals_in(local_file(utc, intervals, "start"), {.timezone = "UTC"}), intervals);
  }
}

TEST(FileTimes, DailyValuesFollowTheLocalClock) {
  const Calendar calendar("Europe/Amsterdam", 60);
  const Day last = *parse_day("2024-10-27");
  const std::vector<Span> days{calendar.span(last - 4), calendar.span(last - 3), calendar.span(last - 1),
                               calendar.span(last)};
  EXPECT_EQ(intervals_in(local_file(calendar, days, "start"), {.timezone = "Europe/Amsterdam"}), days);
  EXPECT_EQ(converted("date,reserve_up_price\n2024-10-27,5\n", {.timezone = "Europe/Amsterdam"}),
            "time,end,reserve_up_price\n2024-10-26T22:00Z,2024-10-27T23:00Z,5\n");
}

TEST(FileTimes, ACleanFileReadsBackAsTheSameSeries) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 100; ++trial) {
    TimeSeries values;
    std::vector<Span> intervals;
    Time start = parse_day("2024-10-26")->midnight();
    for (int row = 1 + static_cast<int>(random() % 6); row > 0; --row) {
      const Time length = kHour / 4 * (Time{1} << (2 * (random() % 3)));
      intervals.push_back({start, start + length});
      values.append(intervals.back(), static_cast<double>(start / kMinute % 100'000));
      start += length * (random() % 4 == 0 ? 2 : 1);
    }
    EXPECT_EQ(intervals_in(files::clean_text({{Series::day_ahead_price, values}}), {}), intervals);
  }
}

}  // namespace
}  // namespace hpp::test
