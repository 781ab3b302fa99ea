#include <fmt/format.h>
#include <gmock/gmock.h>

#include <numeric>

#include "series/reading.h"

namespace hpp::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::EndsWith;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

const std::string kTwoHours = "time,day_ahead_price\n2023-03-15T06:00Z,1\n2023-03-15T07:00Z,2\n";

// A day's rows, whose values are their numbers.
std::string numbered(const std::string& day, int count, int left_out = 0) {
  std::string rows;
  for (int number = 1; number <= count; ++number) {
    if (number != left_out) rows += fmt::format("{0},{1},{1}\n", day, number);
  }
  return rows;
}

void expect_steps(const std::string& text, const files::FileOptions& options, const std::string& day, int minutes) {
  const Steps steps = Calendar(options.timezone, minutes).steps(*parse_day(day));
  std::vector<double> numbers(steps.count);
  std::iota(numbers.begin(), numbers.end(), 1);
  EXPECT_EQ(files::parse_data_file(text, "f", options).series.at(0).values.means(steps), numbers) << text;
}

TEST(TimeColumns, EverySpellingGivesTheSameHours) {
  for (const char* text : {
           "period_end,day_ahead_price\n2023-03-15 07:00,1\n2023-03-15 08:00,2\n",
           "day_ahead_price,Interval Ending (UTC)\n1,2023-03-15 07:00\n2,2023-03-15 08:00\n",
           "Datum;bis;day_ahead_price\n15.03.2023;07:00;1\n15.03.2023;08:00;2\n",
           "Date,Hour Ending,day_ahead_price\n2023-03-15,7,1\n2023-03-15,8,2\n",
           "date,hour,day_ahead_price\n2023-03-15,6.0,1\n2023-03-15,7.0,2\n",
           "time,end,day_ahead_price\n2023-03-15 06:00:01,2023-03-15 07:00:02,1\n2023-03-15 06:59:59,2023-03-15 "
           "08:00,2\n",
           "Site,Time Zone\nTulsa,-6\ntime,day_ahead_price\n2023-03-15 00:00,1\n2023-03-15 01:00,2\n",
           "time,day_ahead_price\n20230315:0600,1\n20230315T070000Z,2\n",
           "stamp,day_ahead_price\n2023031506,1\n2023031507,2\n",
           "date,time,day_ahead_price\n20230315,0600,1\n20230315,0700,2\n",
           "time;day_ahead_price\n45000,25;1\n45000,291667;2\n",
           "time,day_ahead_price\n2023-03-15 05:59:58,1\n2023-03-15 07:00:03,2\n",
           "Date;Quarter;day_ahead_price\n15/03/2023;06:00 > 07:00;1\n15/03/2023;07:00 > 08:00;2\n",
           "# Time zone: UTC+2\ntime,day_ahead_price\n2023-03-15 08:00,1\n2023-03-15 09:00,2\n",
           "created_at,target_time,day_ahead_price\n2023-03-14 06:00,2023-03-15 06:00,1\n2023-03-14 07:00,2023-03-15 "
           "07:00,2\n",
           "timestamp,delivery_start,day_ahead_price\n2023-03-14 06:00,2023-03-15 06:00,1\n2023-03-14 07:00,2023-03-15 "
           "07:00,2\n",
           "local_time,time,day_ahead_price\n2023-03-15 07:00,2023-03-15 06:00,1\n2023-03-15 08:00,2023-03-15 "
           "07:00,2\n",
       }) {
    EXPECT_EQ(converted(text, {.timezone = "UTC"}), kTwoHours) << text;
  }
  EXPECT_EQ(converted("end,day_ahead_price\n2023-03-15T06:00Z,1\n2023-03-15T07:00Z,2\n", {.times_mark_ends = false}),
            kTwoHours);
  EXPECT_THAT(converted("date,end,day_ahead_price\n2023-03-15,23:00,1\n2023-03-15,00:00,2\n", {.timezone = "UTC"}),
              HasSubstr("2023-03-15T22:00Z,1\n2023-03-15T23:00Z,2\n"));
}

TEST(TimeColumns, SecondsThatAreMeantStay) {
  const std::string text =
      "time,day_ahead_price\n2023-03-15T06:00:00Z,1\n2023-03-15T06:00:04Z,2\n2023-03-15T06:00:08Z,3\n";
  EXPECT_EQ(files::parse_data_file(text, "f", {}).series.at(0).values.span().seconds(), 12);
}

TEST(TimeColumns, AChoiceInDoubtIsAskedFor) {
  const std::string rows =
      ",day_ahead_price\n2023-03-14T06:00Z,2023-03-15T06:00Z,1\n2023-03-14T07:00Z,2023-03-15T07:00Z,2\n";
  for (const std::string header : {"a,b", "time,b"}) {
    EXPECT_THAT(refused(header + rows), AllOf(HasSubstr("f:2: "), HasSubstr("time_column")));
    EXPECT_EQ(converted(header + rows, {.time_column = "b"}), kTwoHours);
  }
}

TEST(TimeColumns, IssuesOfOneRowEachTakeTheSpacingOfTheTable) {
  EXPECT_THAT(converted("issue_time,valid_time,wind_forecast\n2023-03-14T06:00Z,2023-03-15T06:00Z,0.7\n2023-03-14T07:"
                        "00Z,2023-03-15T07:00Z,0.8\n"),
              HasSubstr("\n2023-03-15T06:00Z,2023-03-15T07:00Z,2023-03-14T06:00Z,0.7\n"));
}

TEST(TimeColumns, NumberedPeriodsAreCountedFromLocalMidnight) {
  const files::FileOptions zone{.timezone = "Europe/Rome"};
  for (const auto& [day, hours] :
       {std::pair("2023-03-26", 23), std::pair("2023-06-01", 24), std::pair("2023-10-29", 25)}) {
    expect_steps("date,hour,day_ahead_price\n" + numbered(day, hours), zone, day, 60);
    expect_steps("date,hour,day_ahead_price\n" + numbered(day, hours),
                 {.timezone = "Europe/Rome", .times_mark_ends = true}, day, 60);
    for (const int minutes : {60, 30, 15})
      expect_steps("Delivery day,Period,day_ahead_price\n" + numbered(day, hours * 60 / minutes), zone, day, minutes);
  }
  const std::string changing =
      "date,period,day_ahead_price\n" + numbered("2025-09-30", 24) + numbered("2025-10-01", 96);
  expect_steps(changing, zone, "2025-09-30", 60);
  expect_steps(changing, zone, "2025-10-01", 15);
  EXPECT_THAT(refused("date,period,day_ahead_price\n" + numbered("2023-06-01", 7), zone),
              HasSubstr("interval_minutes"));
  EXPECT_THAT(
      refused("date,hour,day_ahead_price\n" + numbered("2023-06-01", 25), {.timezone = "UTC", .times_mark_ends = true}),
      HasSubstr("f:26: a period's number must be from 1 to 24"));
}

TEST(TimeColumns, HoursThatEndOnTheClockSkipOneInSpring) {
  const std::string clean = converted("date,hour,day_ahead_price\n" + numbered("2023-03-26", 24, 3),
                                      {.timezone = "Europe/Rome", .times_mark_ends = true});
  EXPECT_THAT(clean, AllOf(HasSubstr("T00:00Z,2\n2023-03-26T01:00Z,4\n"), EndsWith("T21:00Z,24\n")));
}

TEST(TimeColumns, AnHourlyValueAmongQuartersHoldsForItsHour) {
  const auto quarters = [](const std::vector<std::string>& cells) {
    std::string text = "time,day_ahead_price\n";
    for (size_t i = 0; i < cells.size(); ++i)
      text += fmt::format("2023-03-15T{:02}:{:02}Z,{}\n", 6 + i / 4, 15 * (i % 4), cells[i]);
    return text;
  };
  EXPECT_EQ(converted(quarters({"1", "-", "-", "-", "2", "", "", ""})), kTwoHours);
  // One hour that lacks three quarters is a gap.
  EXPECT_EQ(files::parse_data_file(quarters({"1", "", "", "", "2", "3", "4", "5"}), "f", {})
                .series.at(0)
                .values.gaps({1678860000, 1678867200})
                .size(),
            1);
  EXPECT_THAT(
      warnings_on("time,end,day_ahead_price\n2023-03-15T06:00Z,2023-03-15T06:15Z,1\n", {.interval_minutes = 60}),
      ElementsAre(HasSubstr("interval_minutes was not used")));
}

TEST(TimeColumns, NoMessageDeniesAHeader) {
  EXPECT_THAT(refused("time,day_ahead_price\nweek 3,1\nweek 4,2\n"),
              StartsWith("f:2: \"week 3\" in column \"time\" is no date"));
  EXPECT_THAT(refused("Nr,Pret\n1,70\n2,80\n"), AllOf(HasSubstr("\"Pret\""), Not(HasSubstr("no header"))));
  EXPECT_THAT(refused(kTwoHours, {.time_column = "when"}), HasSubstr("no column \"when\""));
  EXPECT_THAT(refused(kTwoHours.substr(kTwoHours.find('\n'))), HasSubstr("lacks a header"));
  std::string remarks;
  for (int line = 0; line < 150; ++line) remarks += "# a remark; of some length; with marks\n";
  EXPECT_EQ(converted(remarks + kTwoHours), kTwoHours);
}

}  // namespace
}  // namespace hpp::test
