#include <fmt/format.h>
#include <gmock/gmock.h>

#include "series/files/case_data.h"
#include "series/reading.h"
#include "settings/formats.h"
#include "support/folders.h"

namespace hpp::test {
namespace {

using enum Series;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

const std::string kDanishCalls =
    "TimeUTC;PriceArea;DominatingDirection;aFRRUpMW;aFRRVWAUpEUR;aFRRDownMW;aFRRVWADownEUR\n"
    "2025-07-01 00:00:00;DK1;1;0,0;0,0;-5,0;-20,5\n2025-07-01 00:15:00;DK1;-1;40,0;0,0;-1,0;3,0\n"
    "2025-07-01 00:30:00;DK1;1;0,0;90,0;0,0;0,0\n";

TEST(Activations, EnerginetsFollowItsVolumes) {
  EXPECT_EQ(converted(kDanishCalls),
            "time,activation_up_price,activation_down_price,regulation_state,afrr_up_volume,afrr_down_volume\n"
            "2025-07-01T00:00Z,,-20.5,-1,0,5\n2025-07-01T00:15Z,0,3,1,40,1\n2025-07-01T00:30Z,,,0,0,0\n");
  EXPECT_EQ(converted(kDanishCalls, {.columns = {{activation_up_price, "aFRRVWAUpEUR"}}}),
            "time,activation_up_price\n2025-07-01T00:00Z,\n2025-07-01T00:15Z,0\n2025-07-01T00:30Z,\n");
}

TEST(Activations, VolumesBecomeSharesOfTheMwBought) {
  TempFolder folder;
  folder.write("calls.csv", kDanishCalls);
  folder.write("AfrrReservesNordic.csv",
               "TimeUTC,PriceArea,UpProcuredMW,UpPriceEUR,DownProcuredMW,DownPriceEUR\n"
               "2025-07-01 00:00:00,DK1,100,7,80,3\n2025-07-01 01:00:00,DK1,100,7,80,3\n");
  const auto load = [&](const std::string& table) {
    return load_market_data(read_data_settings(Setting(parse_toml(table, "c"), "c"), folder.path()),
                            Calendar("UTC", 15));
  };
  const Steps quarters{parse_day("2025-07-01")->midnight(), kHour / 4, 3};
  const LoadedData joined = load("files = ['calls.csv', 'AfrrReservesNordic.csv']");
  EXPECT_THAT(joined.data[activated_share_up].means(quarters), ElementsAre(0, 1, 0));
  EXPECT_THAT(joined.data[activated_share_down].means(quarters), ElementsAre(0.25, 0.05, 0));
  EXPECT_THAT(joined.data[reserve_down_price].means(quarters), ElementsAre(3, 3, 3));
  const LoadedData set = load("files = ['calls.csv']\nafrr_up_procured_mw = 320");
  EXPECT_THAT(set.data[activated_share_up].means(quarters), ElementsAre(0, 0.5, 0));
  EXPECT_THAT(set.warnings, Contains(HasSubstr("set afrr_down_procured_mw")));
}

TEST(Activations, AFileThatDoesNotSayItsReserveIsNotGuessed) {
  const std::string prices = "TimeUTC,UpProcuredMW,UpPriceEUR\n2025-07-01 00:00,100,7\n2025-07-01 01:00,100,7\n";
  EXPECT_THAT(refused(prices), HasSubstr("does not say which reserve"));
  EXPECT_THAT(refusal([&] { converted_as("afrr/mFRRCapacityMarket.csv", prices); }), HasSubstr("no column holds"));
}

TEST(Activations, EntsoesPriceOfZeroIsNoCall) {
  EXPECT_EQ(
      converted(
          "ISP (UTC),Reserve Type,Not specified Up Price [EUR/MWh] - SCA|BE,Not specified Down Price [EUR/MWh] - "
          "SCA|BE\n"
          "14.02.2022 00:00 - 14.02.2022 00:15,aFRR,0.00,12.5\n14.02.2022 00:15 - 14.02.2022 00:30,aFRR,88,0.00\n"),
      "time,activation_up_price,activation_down_price\n2022-02-14T00:00Z,,12.5\n2022-02-14T00:15Z,88,\n");
}

TEST(Activations, TheTimeBetweenEntsoesSpellsHadNone) {
  const auto interval = [](const char* tag, const char* start, const char* end) {
    return fmt::format("<{0}><start>2024-09-01T{1}Z</start><end>2024-09-01T{2}Z</end></{0}>", tag, start, end);
  };
  const auto spell = [&](const char* start, const char* end, int price) {
    return fmt::format(
        "<TimeSeries><businessType>A96</businessType><flowDirection.direction>A02</flowDirection.direction><Period>{}"
        "<resolution>PT15M</resolution><Point><position>1</position><activation_Price.amount>{}</"
        "activation_Price.amount>"
        "</Point></Period></TimeSeries>",
        interval("timeInterval", start, end), price);
  };
  EXPECT_EQ(converted("<Balancing_MarketDocument><type>A84</type>" + interval("period.timeInterval", "00:00", "01:00") +
                      spell("00:00", "00:15", -40) + spell("00:30", "00:45", 6) + "</Balancing_MarketDocument>"),
            "time,activation_down_price\n2024-09-01T00:00Z,-40\n2024-09-01T00:15Z,\n2024-09-01T00:30Z,6\n2024-09-01T00:"
            "45Z,\n");
}

TEST(Activations, GapFillingInventsNone) {
  const std::string header =
      "time,imbalance_price,activation_up_price,activated_share_up,fcr_share_down,regulation_state,regulating_up_"
      "volume\n";
  const std::string values = "Z,50,700,0.5,0.25,1,30\n";
  EXPECT_THAT(
      converted(header + "2024-09-01T00:00" + values + "2024-09-01T01:00" + values + "2024-09-01T03:00" + values,
                {.fill_gaps_minutes = 60}),
      HasSubstr("T02:00Z,50,,0,0,0,0\n"));
}

}  // namespace
}  // namespace hpp::test
