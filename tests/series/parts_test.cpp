#include <fmt/format.h>
#include <gmock/gmock.h>

#include "series/files/case_data.h"
#include "series/reading.h"
#include "settings/formats.h"
#include "support/folders.h"

namespace hpp::test {
namespace {

using enum Series;
using testing::AllOf;
using testing::ElementsAre;
using testing::EndsWith;
using testing::HasSubstr;
using testing::Not;

const std::string kTurbines =
    "time,Unit,kW\n2023-05-02T00:00Z,WT1,500\n2023-05-02T00:00Z,WT2,1500\n2023-05-02T01:00Z,WT1,1000\n"
    "2023-05-02T01:00Z,WT2,2000\n2023-05-02T02:00Z,WT1,1000\n2023-05-02T02:00Z,WT2,\n";

std::string two_shares(double first, double second) {
  return fmt::format("time,wind_actual\n2023-05-02T00:00Z,{}\n2023-05-02T01:00Z,{}\n", first, second);
}

TEST(Parts, RowsThatDifferByALabelAreAddedOrChosen) {
  files::FileOptions options{.columns = {{wind_actual, "kW"}}, .wind_capacity_mw = 4};
  EXPECT_THAT(refused(kTurbines, options),
              AllOf(HasSubstr("differ by \"Unit\""), HasSubstr("sum_over"), Not(HasSubstr("duplicates"))));
  options.duplicates = files::Duplicates::last;
  EXPECT_THAT(warnings_on(kTurbines, options), ElementsAre(HasSubstr("differ by \"Unit\"")));
  options.sum_over = "unit";
  EXPECT_EQ(converted(kTurbines, options), two_shares(0.5, 0.75));
  options.where = {{"Unit", "WT2"}};
  EXPECT_EQ(converted(kTurbines, options), two_shares(0.375, 0.5));
  options.where = {{"Unit", "WT3"}};
  EXPECT_THAT(refused(kTurbines, options), HasSubstr("only \"WT1\", \"WT2\""));
}

TEST(Parts, DuplicatesIsNotAdvisedWhereItWouldDropData) {
  const auto message = [](const std::string& text) { return refused(text, {.timezone = "UTC"}); };
  const auto without_advice = [](const std::string& cause) {
    return AllOf(HasSubstr(cause), Not(HasSubstr("duplicates")));
  };
  std::string hours = "date,Nr,day_ahead_price\n";
  for (int hour = 1; hour <= 24; ++hour) hours += fmt::format("2023-05-02,{0},{0}\n", hour);
  EXPECT_THAT(message(hours), without_advice("no times of day"));
  EXPECT_THAT(message("time,node,day_ahead_price\n2023-05-02 00:00,1,5\n2023-05-02 00:00,2,6\n2023-05-02 01:00,1,7\n"),
              without_advice("\"node\""));
  EXPECT_THAT(message("time,Direction,day_ahead_price\n2023-05-02,a,5\n2023-05-02,b,6\n"),
              without_advice("\"Direction\""));
  EXPECT_THAT(message("time,day_ahead_price\n2023-10-29 01:00,1\n2023-10-29 02:00,2\n2023-10-29 02:00,3\n"),
              without_advice("timezone"));
}

TEST(Parts, ColumnsOfOneSeriesAreAddedUp) {
  const std::string text = ",Sea,Land\n2023-05-02T00:00Z,1,3\n2023-05-02T01:00Z,2,4\n";
  EXPECT_EQ(converted(text, {.columns = {{wind_actual, "Sea"}, {wind_actual, "Land"}}, .wind_capacity_mw = 8}),
            two_shares(0.5, 0.75));
  EXPECT_THAT(refused(text, {.columns = {{wind_actual, "Sea"}, {wind_actual, "Lake"}}, .wind_capacity_mw = 8}),
              HasSubstr("no column \"Lake\""));
  const Setting prices(parse_toml("columns = { day_ahead_price = ['Sea', 'Land'] }", "c"), "c");
  EXPECT_THAT(refusal([&] { files::read_file_options(prices, {}); }), HasSubstr("cannot be added up"));
}

TEST(Parts, WindComponentsMakeASpeed) {
  const std::string rows = "\n2023-05-02T00:00Z,-5,12\n2023-05-02T01:00Z,8,-15\n";
  const std::string speeds = "time,wind_speed_actual\n2023-05-02T00:00Z,13\n2023-05-02T01:00Z,17\n";
  EXPECT_EQ(converted("time,u10,v10" + rows, {.columns = {{wind_speed_actual, "v10"}}}), speeds);
  EXPECT_EQ(
      converted("time,east,north" + rows, {.columns = {{wind_speed_actual, "east"}, {wind_speed_actual, "north"}}}),
      speeds);
  EXPECT_THAT(refused("time,u100,v10" + rows, {.columns = {{wind_speed_actual, "u100"}}}),
              AllOf(HasSubstr("component"), Not(HasSubstr("scale"))));
}

class FleetFiles : public testing::Test {
 protected:
  static std::string fleet(int mw) {
    return fmt::format("MTU (UTC),Area,Day-ahead (MW)\n02/05/2023 00:00:00 - 02/05/2023 01:00:00,BZN|BE,{}\n", mw);
  }

  double forecast(const std::string& first, const std::string& second) const {
    const Setting data(parse_toml(fmt::format("files = [{{ {} }}, {{ {} }}]", first, second), "c"), "c");
    const LoadedData loaded = load_market_data(read_data_settings(data, folder_.path()), Calendar("UTC", 60));
    return loaded.data[wind_forecast].last(loaded.data[wind_forecast].span());
  }

  TempFolder folder_;
};

TEST_F(FleetFiles, AreAddedUpAsSharesOfOneCapacity) {
  for (const char* name : {"WIND_SOLAR_ONSHORE_2023.csv", "a.csv"}) folder_.write(name, fleet(200));
  for (const char* name : {"WIND_SOLAR_OFFSHORE_2023.csv", "b.csv"}) folder_.write(name, fleet(400));
  const std::string land = "path = 'WIND_SOLAR_ONSHORE_2023.csv', wind_capacity_mw = 800";
  const std::string sea = "path = 'WIND_SOLAR_OFFSHORE_2023.csv', wind_capacity_mw = ";
  EXPECT_EQ(forecast(land, sea + "800"), 0.75);
  EXPECT_THAT(refusal([&] { forecast(land, sea + "500"); }), HasSubstr("that of all parts together"));
  const std::string a = "path = 'a.csv', wind_capacity_mw = 800";
  const std::string b = "path = 'b.csv', wind_capacity_mw = 800";
  EXPECT_THAT(refusal([&] { forecast(a, b); }), AllOf(HasSubstr("part = "), Not(HasSubstr("duplicates"))));
  EXPECT_EQ(forecast(a + ", part = 'north'", b + ", part = 'south'"), 0.75);
}

TEST_F(FleetFiles, AreOfTheSourceInTheirNames) {
  const files::FileOptions offshore{.wind_capacity_mw = 800, .wind = files::WindPart::offshore};
  EXPECT_THAT(refusal([&] { converted_as("WIND_SOLAR_ONSHORE.csv", fleet(1), offshore); }),
              HasSubstr("only onshore wind"));
  EXPECT_THAT(refusal([&] { converted_as("WIND_SOLAR_SOLAR.csv", fleet(1), offshore); }),
              HasSubstr("holds solar power"));
  EXPECT_THAT(converted_as("solar/wind_and_solar.csv", fleet(200), offshore),
              AllOf(HasSubstr("wind_forecast"), EndsWith(",0.25\n")));
}

}  // namespace
}  // namespace hpp::test
