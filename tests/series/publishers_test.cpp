#include <fmt/format.h>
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

TEST(Publishers, TennetsEnglishFilesAndItsXmlHaveTheMonthFirst) {
  const std::string clean =
      "time,imbalance_surplus_price,imbalance_shortage_price,activation_up_price,activation_down_price,regulation_"
      "state\n"
      "2022-02-02T23:00Z,0,7,,0,-1\n2022-02-02T23:15Z,0,7,,0,-1\n";
  std::string csv = "Date,PTE,period_from,period_until,To regulate up,To regulate down,Consume,Feed,Regulation state\n";
  std::string xml = "<export><ImbalancePrice>";
  for (const auto& [from, until] : {std::pair("00:00", "00:15"), std::pair("00:15", "00:30")}) {
    csv += fmt::format("02/03/2022,1,{},{},,0,7,0,-1\n", from, until);
    xml += fmt::format(
        "<Record><DATE>02/03/2022</DATE><PERIOD_FROM>{}</PERIOD_FROM><PERIOD_UNTIL>{}</PERIOD_UNTIL>"
        "<DOWNWARD_DISPATCH>0</DOWNWARD_DISPATCH><TAKE_FROM_SYSTEM>7</TAKE_FROM_SYSTEM>"
        "<FEED_INTO_SYSTEM>0</FEED_INTO_SYSTEM><REGULATION_STATE>-1</REGULATION_STATE></Record>",
        from, until);
  }
  EXPECT_EQ(converted(csv), clean);
  EXPECT_EQ(converted(xml + "</ImbalancePrice></export>"), clean);
}

TEST(Publishers, NetztransparenzHasItsZoneAndItsUnitInColumns) {
  EXPECT_EQ(
      converted("Datum;Zeitzone;von;bis;Einheit;reBAP unterdeckt;reBAP ueberdeckt\n"
                "27.10.2024;CET;02:00;02:15;EUR/MWh;9,5;8,5\n27.10.2024;CEST;02:45;02:00;EUR/MWh;1.200,5;1.200,5\n"),
      "time,imbalance_price,imbalance_surplus_price,imbalance_shortage_price\n"
      "2024-10-27T00:45Z,1200.5,1200.5,1200.5\n2024-10-27T01:00Z,,8.5,9.5\n");
  const std::string calls =
      "Datum;Zeitzone;von;bis;Einheit;Amprion (Positiv);Deutschland (Positiv);Deutschland (Negativ)\n"
      "02.05.2024;UTC;23:45;00:00;MW;1,0;100,0;0,0\n";
  const files::FileOptions bought{.procured_mw = {{Series::fcr_procured_mw, 500}}};
  const std::string span = "2024-05-02T23:45Z,2024-05-03T00:00Z,";
  EXPECT_EQ(converted_as("Aktivierte SRL.csv", calls), "time,end,afrr_up_volume,afrr_down_volume\n" + span + "25,0\n");
  EXPECT_EQ(converted_as("prl.csv", calls, bought),
            "time,end,fcr_share_up,fcr_share_down,fcr_up_volume,fcr_down_volume\n" + span + "0.2,0,25,0\n");
  EXPECT_THAT(refused(calls), HasSubstr("does not say which reserve"));
}

TEST(Publishers, RegelleistungsTimesAreADateAndAProduct) {
  const std::string fcr =
      "DATE_FROM,DATE_TO,PRODUCT_TYPE,TENDER_NUMBER,PRODUCTNAME,AUSTRIA_SETTLEMENTCAPACITY_PRICE_[EUR/"
      "MW],GERMANY_SETTLEMENTCAPACITY_PRICE_[EUR/MW]\n"
      "2023-10-29,2023-10-29,FCR,1,NEGPOS_00_04,1,60\n2023-10-29,2023-10-29,FCR,1,NEGPOS_20_24,1,60\n"
      "2023-10-29,2023-10-29,FCR,2,NEGPOS_00_04,-,-\n";
  EXPECT_EQ(converted(fcr, {.area = "DE-LU"}),
            "time,end,fcr_price\n2023-10-28T22:00Z,2023-10-29T03:00Z,12\n2023-10-29T19:00Z,2023-10-29T23:00Z,15\n");
  const auto afrr = [](const std::string& unit, const std::string& type) {
    return fmt::format(
        "DATE_FROM,DATE_TO,TYPE_OF_RESERVES,PRODUCT,TOTAL_AVERAGE_CAPACITY_PRICE_[{0}],GERMANY_AVERAGE_CAPACITY_PRICE_["
        "{0}],"
        "GERMANY_MARGINAL_CAPACITY_PRICE_[{0}]\n2023-07-03,2023-07-03,{1},POS_04_08,1,8,12\n2023-07-03,2023-07-03,{1},"
        "NEG_04_08,1,16,20\n",
        unit, type);
  };
  const std::string start =
      "time,end,reserve_up_price,reserve_down_price,reserve_up_marginal_price,reserve_down_marginal_price\n"
      "2023-07-03T02:00Z,2023-07-03T06:00Z,";
  EXPECT_EQ(converted(afrr("(EUR/MW)/h", "aFRR")), start + "8,16,12,20\n");
  EXPECT_EQ(converted(afrr("EUR/MW", "aFRR")), start + "2,4,3,5\n");
  EXPECT_THAT(refused(afrr("EUR/MW", "mFRR")), HasSubstr("no column holds"));
}

TEST(Publishers, ValuesThatAreLeftOutAreReported) {
  const std::string header = "time,Day-ahead Price [PLN/MWh],Day-ahead Price [EUR/MWh]\n";
  EXPECT_THAT(warnings_on(header + "2019-03-01T00:00Z,210,\n2019-03-01T01:00Z,215,50\n"),
              testing::ElementsAre(HasSubstr("1 hours exist only in PLN")));
  EXPECT_THAT(warnings_on(header + "2019-03-01T00:00Z,210,49\n2019-03-01T01:00Z,215,50\n"), testing::ElementsAre());
  EXPECT_EQ(
      refused("time,x\n2019-03-01T00:00Z,n/e\n2019-03-01T01:00Z,n/e\n", {.columns = {{Series::imbalance_price, "x"}}}),
      "f: column \"x\" holds no values, only \"n/e\"");
}

}  // namespace
}  // namespace hpp::test
