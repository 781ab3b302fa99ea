#include <gmock/gmock.h>

#include "series/reading.h"

// Files as people and spreadsheets save them.
namespace hpp::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

constexpr const char* kClean = "time,day_ahead_price\n2024-01-13T00:00Z,1234.5\n2024-01-13T01:00Z,-0.25\n";

files::FileOptions in_zone(const std::string& zone) { return {.timezone = zone}; }

TEST(SavedFiles, AllSpellingsGiveTheCleanFile) {
  for (const char* text : {
           kClean,
           "\xEF\xBB\xBFTIME;Day Ahead Price\r\n2024-01-13 00:00Z;1.234,5\r\n\r\n2024-01-13 01:00Z;-0,25\r\n;\r\n",
           "time\tday_ahead_price\r2024-01-13T02:00+01:00\t\u22120.25\r2024-01-12T19:00-0500\t1,234.50",
           "Prices\nExported,2024-02-01\n\ntime , day_ahead_price\n,EUR/MWh\n13/01/2024 00:00, \"1 234,5\"\n"
           "13/01/2024 01:00,\"-0,25\"\nTotal,1234\n",
           "time;day_ahead_price [\x80/kWh]\n1/13/2024 12:00 AM;1.2345\n1/13/2024 1:00 AM;-2.5e-4\n1/13/2024 2:00 "
           "AM;n/e\n",
           "note,Date,Time,day_ahead_price\n\"a\nb\",13 Jan 2024,00:00,1234.5\n,\"Jan 13, 2024\",01:00:00.000,-.25\n",
           "time;day_ahead_price\n2024-01-13T00:00Z;€ 1.234,50\n2024-01-13T01:00Z;(0,25 €)\n",
           "sep=;\ntimestamp;day_ahead_price\n1705104000;1'234.5\n1705107600000;-0.25\n202401130200;N/A\n",
           ",DA_price\n13.01.24 00:00,1234.5\n13.01.24 00:00,1234.5\n,DA_price\n13.01.24 01:00,-0.25\n",
       }) {
    EXPECT_EQ(converted(text, in_zone("UTC")), kClean) << text;
  }
}

TEST(SavedFiles, Utf16IsReadEitherWayRoundWithOrWithoutItsMark) {
  std::string little;
  std::string big;
  for (const char c : std::string(kClean)) little += {c, '\0'}, big += {'\0', c};
  for (const std::string& bytes : {little, big, "\xFF\xFE" + little, "\xFE\xFF" + big})
    EXPECT_EQ(converted(bytes), kClean);
}

TEST(SavedFiles, AnyTableCanBeNamed) {
  const std::string text = "id;Until;Turbine kW;Other\n7;01-02-2024 01:00;500;x\n8;01-02-2024 02:00;1500;y\n";
  const files::FileOptions options{.timezone = "UTC+1",
                                   .time_column = "until",
                                   .times_mark_ends = true,
                                   .date_order = files::DateOrder::day_first,
                                   .columns = {{Series::wind_actual, "Turbine kW"}},
                                   .wind_capacity_mw = 2};
  EXPECT_EQ(converted(text, options), "time,wind_actual\n2024-01-31T23:00Z,0.25\n2024-02-01T00:00Z,0.75\n");
}

TEST(SavedFiles, WhatIsAmbiguousIsRefusedWithItsSetting) {
  const auto utc = in_zone("UTC");
  EXPECT_THAT(refused("time,day_ahead_price\n01/02/2024 00:00,1\n01/02/2024 01:00,2\n", utc),
              AllOf(HasSubstr("f:2:"), HasSubstr("date_order")));
  EXPECT_THAT(refused("time;load_forecast\n2024-01-01T00:00Z;9.500\n2024-01-01T01:00Z;9.750\n"),
              HasSubstr("decimal ="));
  EXPECT_THAT(refused("time,day_ahead_price\n2024-01-01 00:00,1\n2024-01-01 01:00,2\n"), HasSubstr("timezone ="));
  EXPECT_THAT(refused("time,wind_actual\n2024-01-01T00:00Z,0\n2024-01-01T01:00Z,17\n"),
              AllOf(HasSubstr("f:3:"), HasSubstr("wind_capacity_mw")));
  EXPECT_THAT(refused("time,day_ahead_price\n2024-01-01T00:00Z,1\n"), HasSubstr("interval_minutes"));
  EXPECT_THAT(refused("date,hour,day_ahead_price\n2024-01-01,23,1\n2024-01-01,24,1\n", utc),
              HasSubstr("times = \"end\""));
  EXPECT_THAT(refused("time,price\n2024-01-01T00:00Z,1\n"), AllOf(HasSubstr("\"price\""), HasSubstr("columns =")));
  EXPECT_THAT(refused("time,day_ahead_price\n,DKK/MWh\n2024-01-01T00:00Z,1\n2024-01-01T01:00Z,1\n"),
              HasSubstr("not in EUR"));
}

TEST(SavedFiles, ConflictingDuplicatesNeedAChoice) {
  const std::string text = std::string(kClean) + "2024-01-13T00:00Z,7\n";
  EXPECT_THAT(refused(text), AllOf(HasSubstr("f:4:"), HasSubstr("f:2"), HasSubstr("duplicates")));
  EXPECT_EQ(converted(text, {.duplicates = files::Duplicates::first}), kClean);
  EXPECT_THAT(converted(text, {.duplicates = files::Duplicates::last}), HasSubstr("00:00Z,7\n"));
}

TEST(SavedFiles, DamageIsRefusedWithItsLine) {
  for (const char* row : {"2024-01-13T02:00Z,about 3", "2024-01-13T02:00Z,inf", "2024-01-13T02:00Z,1,5",
                          "2024-01-13T02:00Z,1e99", "2024-02-30T02:00Z,1", "2024-01-13T25:00Z,1", "soon,1", ",1",
                          "2024-01-13T02:00Z,\"1", "2024-01-13T02:00Z,#REF!"}) {
    EXPECT_THAT(refused(std::string(kClean) + row + "\n2024-01-13T03:00Z,1\n"), HasSubstr("f:4: ")) << row;
  }
  EXPECT_THAT(refused(""), HasSubstr("empty"));
  EXPECT_THAT(refused("time,day_ahead_price\n"), HasSubstr("no header with rows"));
  EXPECT_THAT(refused("time" + std::string(1000, ',') + "x\n"), HasSubstr("more than 1000 columns"));
}

TEST(SavedFiles, NoRowIsLeftOutInSilence) {
  EXPECT_THAT(refused("day_ahead_price,time\n1,2024-01-13T00:00Z\n2,soon\n3,2024-01-13T02:00Z\n"), HasSubstr("f:3: "));
  const auto warnings = [](const std::string& text) { return files::parse_data_file(text, "f", {}).warnings; };
  EXPECT_THAT(warnings(std::string(kClean) + ",3\n"), testing::ElementsAre(HasSubstr("f:4: ")));
  EXPECT_THAT(warnings("time,day_ahead_price,currency\n2025-12-31T21:00Z/22:00,1,BGN\n2025-12-31T22:00Z/23:00,1,EUR\n"),
              testing::ElementsAre(HasSubstr("f:2: 1 values")));
}

TEST(SavedFiles, GapsStayGapsUnlessFilledWithTheValueBefore) {
  const std::string text = std::string(kClean) + "2024-01-13T02:00Z,-\n2024-01-13T03:00Z,3\n2024-01-13T06:00Z,6\n";
  EXPECT_EQ(converted(text), std::string(kClean) + "2024-01-13T03:00Z,3\n2024-01-13T06:00Z,6\n");
  EXPECT_EQ(converted(text, {.fill_gaps_minutes = 60}),
            std::string(kClean) + "2024-01-13T02:00Z,-0.25\n2024-01-13T03:00Z,3\n2024-01-13T06:00Z,6\n");
}

}  // namespace
}  // namespace hpp::test
