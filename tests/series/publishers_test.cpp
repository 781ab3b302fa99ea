#include <gmock/gmock.h>

#include "series/reading.h"

// Made-up values under the publishers' headings.
namespace hpp::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

TEST(Publishers, NordPoolsPortalNamesAreasInHeadingsOrAboveThem) {
  const std::string rows =
      "01.07.2025 00:00:00;01.07.2025 01:00:00;10.5;20.5\n01.07.2025 01:00:00;01.07.2025 02:00:00;11;21\n";
  for (const std::string header : {"Delivery Start (CET);Delivery End (CET);DK1 Price (EUR);SE3 Price (EUR)\n",
                                   "Delivery Start (CET);Delivery End (CET);DK1;SE3\n;;Price (EUR);Price (EUR)\n"}) {
    EXPECT_EQ(converted(header + rows, {.area = "se3"}),
              "time,day_ahead_price\n2025-06-30T22:00Z,20.5\n2025-06-30T23:00Z,21\n");
    EXPECT_THAT(refused(header + rows), AllOf(HasSubstr("DK1, SE3"), HasSubstr("--area")));
    EXPECT_THAT(refused(header + rows, {.area = "NL"}), HasSubstr("no values for area NL"));
  }
}

TEST(Publishers, NordPoolsOldWorkbooksAreHtml) {
  const auto page = [](const std::string& currency) {
    return "<html><table><tr><td colspan=4>Elspot Prices in " + currency +
           "/MWh<tr><td></td><td>Hours</td><td>SYS</td><td>Oslo</td></tr>"
           "<tr><td>01-02-2016<td>22&nbsp;-&nbsp;23<td>1,5<td>2,5<tr><td>01-02-2016<td>23&nbsp;-&nbsp;00<td>3<td>4</"
           "table>";
  };
  EXPECT_EQ(converted(page("EUR"), {.area = "NO1"}),
            "time,day_ahead_price\n2016-02-01T21:00Z,2.5\n2016-02-01T22:00Z,4\n");
  EXPECT_THAT(refused(page("NOK"), {.area = "NO1"}), HasSubstr("not in EUR"));
}

TEST(Publishers, EntsoeWindIsSummedAndNeedsACapacity) {
  const std::string text =
      "MTU (UTC),Area,Production Type,Generation (MW)\n"
      "05/01/2026 11:00:00 - 05/01/2026 11:15:00,BZN|NL,Wind Onshore,300\n"
      "05/01/2026 11:00:00 - 05/01/2026 11:15:00,BZN|NL,Wind Offshore,200\n"
      "05/01/2026 11:00:00 - 05/01/2026 11:15:00,BZN|NL,Fossil Gas,900\n"
      "05/01/2026 11:15:00 - 05/01/2026 11:30:00,BZN|NL,Wind Onshore,300\n"
      "05/01/2026 11:15:00 - 05/01/2026 11:30:00,BZN|NL,Wind Offshore,n/e\n";
  EXPECT_THAT(refused(text), HasSubstr("wind_capacity_mw"));
  EXPECT_EQ(converted(text, {.wind_capacity_mw = 1000}),
            "time,end,wind_actual\n2026-01-05T11:00Z,2026-01-05T11:15Z,0.5\n");
  EXPECT_EQ(converted(text, {.wind_capacity_mw = 600, .wind = files::WindPart::onshore}),
            "time,wind_actual\n2026-01-05T11:00Z,0.5\n2026-01-05T11:15Z,0.5\n");
}

TEST(Publishers, EntsoesOldReportsCarryUnitAndAreaInEachHeading) {
  const std::string time = "01.02.2021 00:00 - 01.02.2021 01:00,";
  const std::string span = "2021-01-31T23:00Z,2021-02-01T00:00Z,";
  EXPECT_EQ(converted("Imbalance settlement period (CET/CEST),+ Imbalance Price [EUR/MWh] - SCA|AT,"
                      "- Imbalance Price [EUR/MWh] - SCA|AT,Status\n" +
                      time + "1,2,Final\n"),
            "time,end,imbalance_surplus_price,imbalance_shortage_price\n" + span + "1,2\n");
  EXPECT_EQ(converted("MTU (CET/CEST),Generation - Solar  [MW] Day Ahead/ Germany (DE),Generation - Solar [MW] Current "
                      "/ Germany (DE)\n" +
                          time + "10,20\n",
                      {.area = "DE-LU", .solar_capacity_mw = 100}),
            "time,end,solar_forecast\n" + span + "0.1\n");
  EXPECT_THAT(refused("MTU (CET/CEST),Day-ahead Price [EUR/MWh],Currency,BZN|PL\n" + time + "250,PLN\n"),
              HasSubstr("not in EUR"));
}

TEST(Publishers, EnerginetForecastsComeByTypeOfProduction) {
  const std::string text =
      "HourUTC;HourDK;PriceArea;ForecastType;ForecastDayAhead;ForecastCurrent\n"
      "2024-01-01 01:00;2024-01-01 02:00;DK1;Onshore Wind;250,0;1\n2024-01-01 01:00;2024-01-01 02:00;DK1;Solar;0,0;1\n"
      "2024-01-01 00:00;2024-01-01 01:00;DK1;Onshore Wind;500,0;1\n2024-01-01 00:00;2024-01-01 01:00;DK1;Solar;0,0;1\n";
  EXPECT_EQ(converted(text, {.wind_capacity_mw = 1000}),
            "time,wind_forecast\n2024-01-01T00:00Z,0.5\n2024-01-01T01:00Z,0.25\n");
}

TEST(Publishers, SmardGivesEnergyForEachQuarter) {
  const std::string text =
      "Datum von;Datum bis;Biomasse [MWh] Originalaufl\xF6sungen;Photovoltaik [MWh] Originalaufl\xF6sungen\n"
      "01.06.2024 12:00;01.06.2024 12:15;1.000,25;5.000\n01.06.2024 12:15;01.06.2024 12:30;1.000;2.500\n";
  EXPECT_EQ(converted(text, {.solar_capacity_mw = 80'000}),
            "time,solar_actual\n2024-06-01T10:00Z,0.25\n2024-06-01T10:15Z,0.125\n");
}

TEST(Publishers, TennetsPeriodsAreCountedFromLocalMidnight) {
  EXPECT_EQ(converted("datum,PTE,opregelen,regeltoestand\n29-10-2023,12,,0\n29-10-2023,13,\"80,5\",1\n"),
            "time,activation_up_price,regulation_state\n2023-10-29T00:45Z,,0\n2023-10-29T01:00Z,80.5,1\n");
}

}  // namespace
}  // namespace hpp::test
