#include <fmt/format.h>
#include <gmock/gmock.h>

#include "series/reading.h"
#include "series/samples.h"

namespace hpp::test {
namespace {

using enum Series;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

// Two rows of a quarter-hour, with one value.
std::string under_heading(const std::string& heading, double value) {
  return fmt::format("time,\"{0}\"\n2023-02-06T08:00Z,{1}\n2023-02-06T08:15Z,{1}\n", heading, value);
}

double first_value(const std::string& text, const files::FileOptions& options) {
  const TimeSeries values = files::parse_data_file(text, "f", options).series.at(0).values;
  return values.last({values.span().start, values.span().start + 1});
}

TEST(StatedUnits, AreConvertedForEverySeries) {
  const std::vector<std::tuple<Series, std::string, double, double>> rows{
      {wind_speed_actual, "speed (mp/h)", 25, 11.176},
      {wind_speed_actual, "speed_mph", 25, 11.176},
      {wind_speed_forecast, "speed [kt]", 36, 18.52},
      {wind_speed_actual, "FH (in 0.1 m/s)", 73, 7.3},
      {wind_speed_actual, "speed [m s**-1]", 7, 7},
      {irradiance_actual, "sun (J/cm2)", 27, 300},
      {irradiance_actual, "sun [Wh/m²]", 50, 200},
      {temperature_actual, "air (°F)", 68, 20},
      {temperature_forecast, "air [K]", 280.15, 7},
      {reserve_up_price, "Price [EUR/MW/day]", 72, 3},
      {fcr_price, "Price (€/MW/4h)", 72, 18},
      {fcr_price, "Price [(EUR/MW)/h]", 72, 72},
      {reserve_down_price, "EUR per MW per week", 336, 2},
      {day_ahead_price, "Price (EUR/MWh, nominal)", 72, 72},
      {day_ahead_price, "Price (DE/LU)", 72, 72},
      {wind_actual, "MWh", 1, 0.5},
      {wind_actual, "kWh produced", 500, 0.25},
      {wind_actual, "Power (W)", 2e6, 0.25},
      {wind_actual, "Park W", 2, 0.25},
      {wind_actual, "Turbine C", 2, 0.25},
      {wind_actual, "Output [p.u.]", 0.3, 0.3},
      {battery_availability, "in service (1/0)", 1, 1},
      {load_forecast, "Load (GW)", 2, 2000}};
  for (const auto& [series, heading, value, expected] : rows) {
    EXPECT_NEAR(first_value(under_heading(heading, value), {.columns = {{series, heading}}, .wind_capacity_mw = 8}),
                expected, 1e-9)
        << heading;
  }
}

TEST(StatedUnits, ThatCannotBeConvertedAreRefused) {
  const std::vector<std::pair<Series, std::string>> rows{
      {wind_speed_actual, "speed (Bft)"}, {wind_speed_actual, "speed (yd/min)"},   {irradiance_actual, "sun [lux]"},
      {temperature_actual, "air (m/s)"},  {fcr_price, "Price [EUR/MW/month]"},     {day_ahead_price, "Price (p/kWh)"},
      {day_ahead_price, "Price ($)"},     {day_ahead_price, "Price [EUR/MW/day]"}, {load_forecast, "Load [MVA]"}};
  for (const auto& [series, heading] : rows)
    EXPECT_THAT(refused(under_heading(heading, 3), {.columns = {{series, heading}}}), HasSubstr(heading));
  EXPECT_THAT(warnings_on(under_heading("v (furlongs)", 3), {.columns = {{wind_speed_actual, "v (furlongs)"}}}),
              ElementsAre(HasSubstr("no known unit")));
}

TEST(StatedUnits, MayStandInCommentsOrInAColumn) {
  const files::FileOptions options{.columns = {{wind_actual, "output"}}, .wind_capacity_mw = 2};
  const std::string table = under_heading("output", 500);
  for (const std::string& text :
       {"# Units: time in UTC, output in kW\n" + table, "# unit: kW\n" + table, "Unit,kW\n" + table,
        "# output [kW]\n" + table, table + "\noutput: the park's power (kW)\n",
        std::string("time,Unit,output\n2023-02-06T08:00Z,kW,500\n2023-02-06T08:15Z,kW,500\n")})
    EXPECT_EQ(first_value(text, options), 0.25) << text;
  EXPECT_THAT(refused("Prices in SEK/MWh\n" + under_heading("day_ahead_price", 500)), HasSubstr("not in EUR"));
  EXPECT_THAT(
      converted("Prices in ct/kWh\ntime,day_ahead_price,wind_actual\n2023-02-06T08:00Z,7,0.5\n2023-02-06T09:00Z,7,1\n"),
      HasSubstr("08:00Z,70,0.5\n"));
}

TEST(StatedUnits, ScaleAndCapacityWorkTogether) {
  files::FileOptions options{.columns = {{wind_actual, "P"}}, .scale = {{wind_actual, 0.001}}, .wind_capacity_mw = 2.5};
  EXPECT_DOUBLE_EQ(first_value(under_heading("P", 2000), options), 0.8);
  EXPECT_THAT(refused(under_heading("P", 9000), options),
              AllOf(HasSubstr("is 2.5 MW the capacity"), Not(HasSubstr("set "))));
}

TEST(StatedUnits, APercentCellIsDividedOnce) {
  for (const std::string heading : {"wind_actual [%]", "wind_actual"}) {
    const std::string sheet = R"(<worksheet><sheetData><row><c t="s"><v>0</v></c><c t="inlineStr"><is><t>)" + heading +
                              R"(</t></is></c></row><row><c s="3"><v>45000</v></c><c s="2"><v>0.37</v></c></row>
        <row><c s="3"><v>45001</v></c><c s="2"><v>1</v></c></row></sheetData></worksheet>)";
    const std::string clean = "time,wind_actual\n2023-03-15T00:00Z,0.37\n2023-03-16T00:00Z,1\n";
    EXPECT_EQ(converted(workbook_around(sheet), {.timezone = "UTC"}), clean);
    EXPECT_EQ(converted("time," + heading + "\n2023-03-15,37%\n2023-03-16,100 %\n", {.timezone = "UTC"}), clean);
  }
}

TEST(StatedUnits, APricePerIspWarnsUnlessRowsAreQuarterHours) {
  const std::string heading = "reserve_up_price [EUR/MW/ISP]";
  EXPECT_THAT(warnings_on(under_heading(heading, 2)), ElementsAre());
  EXPECT_THAT(warnings_on("time," + heading + "\n2023-02-06T08:00Z,2\n2023-02-06T09:00Z,2\n"),
              ElementsAre(HasSubstr("per MW and row")));
}

}  // namespace
}  // namespace hpp::test
