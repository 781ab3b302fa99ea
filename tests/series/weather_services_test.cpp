#include <gmock/gmock.h>

#include "series/reading.h"

namespace hpp::test {
namespace {

using enum Series;
using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

TEST(WeatherServices, OpenMeteoStatesItsOffsetAndLooksBackForRadiation) {
  const std::string csv =
      "latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation\n55.5,8.4,3.0,7200,Europe/"
      "Copenhagen,GMT+2\n\n"
      "time,temperature_2m (°C),wind_speed_10m (km/h),wind_speed_100m (km/h),global_tilted_irradiance (W/m²)\n"
      "2023-12-05T12:00,2.5,9,18,40\n2023-12-05T13:00,3,9,36,60\n\ntime,temperature_2m_max (°C)\n2023-12-05,4\n";
  const std::string json =
      R"({"utc_offset_seconds": 7200, "timezone": "Europe/Copenhagen", "hourly_units": {"wind_speed_100m": "km/h"},
          "hourly": {"time": ["2023-12-05T12:00", "2023-12-05T13:00"], "temperature_2m": [2.5, 3],
                     "wind_speed_100m": [18, 36], "global_tilted_irradiance": [40, 60]}})";
  const std::string clean =
      "time,wind_speed_actual,irradiance_actual,temperature_actual\n"
      "2023-12-05T09:00Z,,40,\n2023-12-05T10:00Z,5,60,2.5\n2023-12-05T11:00Z,10,,3\n";
  EXPECT_EQ(converted(csv), clean);
  EXPECT_EQ(converted(json, {.timezone = "Europe/Copenhagen"}), clean);
  EXPECT_THAT(warnings_on(csv), AllOf(Contains(HasSubstr("read as actual weather")),
                                      Contains(HasSubstr("f:8: this table of whole days"))));
  files::FileOptions named{.columns = {{irradiance_forecast, "global_tilted_irradiance (W/m²)"}}};
  const std::string light = "time,irradiance_forecast\n2023-12-05T09:00Z,40\n2023-12-05T10:00Z,60\n";
  EXPECT_EQ(converted(csv, named), light);
  named.times_mark_ends = true;
  EXPECT_EQ(converted(csv, named), light);
}

TEST(WeatherServices, PvgisGivesPowerAndThePartsOfTheLight) {
  const std::string text =
      "Latitude (decimal degrees):\t48.100\nLongitude (decimal degrees):\t11.600\nElevation (m):\t520\n"
      "Nominal power of the PV system (c-Si) (kWp):\t8.0\ntime,P,Gb(i),Gd(i),Gr(i),H_sun,T2m,WS10m,Int\n"
      "20190704:0910,4000,500,100,5,50,21,2,0.0\n20190704:1010,6000,700,90,10,58,23,3,0.0\n\n"
      "P: PV system power (W)\nPVGIS (c) European Union, 2001-2024\n";
  EXPECT_EQ(converted(text),
            "time,solar_actual,wind_speed_actual,irradiance_actual,temperature_actual\n"
            "2019-07-04T09:10Z,0.5,2,605,21\n2019-07-04T10:10Z,0.75,3,800,23\n");
  EXPECT_THAT(warnings_on(text), Not(Contains(HasSubstr("has no time"))));
}

TEST(WeatherServices, Era5HasComponentsKelvinAndJoules) {
  EXPECT_EQ(
      converted("valid_time,u100,v100,t2m,ssrd,latitude,longitude\n2022-08-01 10:00:00,-5,12,293.15,1800000,54,7\n"
                "2022-08-01 11:00:00,8,15,294.15,2160000,54,7\n"),
      "time,wind_speed_actual,irradiance_actual,temperature_actual\n"
      "2022-08-01T09:00Z,,500,\n2022-08-01T10:00Z,13,600,20\n2022-08-01T11:00Z,17,,21\n");
}

TEST(WeatherServices, RenewablesNinjaHasUnitAndCapacityInItsComments) {
  const std::string text =
      "# Renewables.ninja Solar PV (Point API) - 50.1, 4.4\n# Units: time in UTC, local_time in Europe/Brussels, "
      "electricity in kW\n"
      R"(# {"units": {"time": "UTC", "electricity": "kW"}, "params": {"capacity": "2000", "tilt": "35"}})"
      "\ntime,local_time,electricity\n2019-06-01 10:00,2019-06-01 12:00,500\n2019-06-01 11:00,2019-06-01 13:00,1000\n";
  const std::string rows = "\n2019-06-01T10:00Z,0.25\n2019-06-01T11:00Z,0.5\n";
  EXPECT_EQ(converted(text), "time,solar_actual" + rows);
  EXPECT_EQ(converted(text, {.columns = {{solar_forecast, "electricity"}}}), "time,solar_forecast" + rows);
  EXPECT_EQ(converted(text, {.scale = {{solar_actual, 1 / 2000.0}}}), "time,solar_actual" + rows);
  EXPECT_THAT(warnings_on(text, {.solar_capacity_mw = 2000}), ElementsAre(HasSubstr("states a capacity of 2 MW")));
}

TEST(WeatherServices, ACleanFileDoesNotGainTheirColumns) {
  EXPECT_EQ(converted("time,wind_actual,temperature_2m\n2019-06-01T10:00Z,0.5,x\n2019-06-01T11:00Z,1,y\n"),
            "time,wind_actual\n2019-06-01T10:00Z,0.5\n2019-06-01T11:00Z,1\n");
}

}  // namespace
}  // namespace hpp::test
