#include <gmock/gmock.h>

#include "series/files/data_file.h"
#include "support/folders.h"
#include "support/refusal.h"

// Real files, as their publishers hand them out.
namespace hpp::test {
namespace {

using enum Series;
using testing::HasSubstr;

files::DataFile shared_file(const std::string& path, const files::FileOptions& options = {}) {
  return files::read_data_file(shared_path(path), options);
}

TimeSeries series_in(const files::DataFile& file, Series series) {
  const auto found = std::ranges::find(file.series, SeriesKey(series), &files::FileSeries::key);
  return found == file.series.end() ? TimeSeries() : found->values;
}

// In all but `exceptions` of `count` intervals. The clean files leave out an activation price that goes against the
// regulation state.
void expect_equal(const files::DataFile& exported, const std::string& clean_path, size_t count, size_t exceptions = 0) {
  const files::DataFile clean = shared_file("data/" + clean_path);
  for (const files::FileSeries& one : exported.series) {
    const TimeSeries expected = series_in(clean, one.key.series);
    size_t equal = 0;
    one.values.for_each(expected.span(), [&](Span interval, double value) {
      expected.for_each(interval, [&](Span other, double wanted) {
        equal += other == interval && (is_missing(wanted) || std::abs(value - wanted) < 1e-9) ? 1 : 0;
      });
    });
    EXPECT_THAT(equal, testing::AllOf(testing::Le(count), testing::Ge(count - exceptions)))
        << info(one.key.series).name;
  }
}

double value_at(const files::DataFile& file, Series series, const char* day, int minutes) {
  const Time time = parse_day(day)->midnight() + Time{minutes} * kMinute;
  return series_in(file, series).last({time, time + 1});
}

TEST(Exports, EqualTheCleanData) {
  SKIP_WITHOUT_SHARED();
  expect_equal(shared_file("exports/entsoe/old_prices_nl_2021.csv"), "nl/day_ahead.csv", 8760);
  // On 10 June the clean file averages the daily contract with one for three hours.
  const std::string workbook = "exports/entsoe/reserve_prices_nl_2021.xlsx";
  expect_equal(shared_file(workbook), "nl/reserve_2021.csv", 364, 1);
  expect_equal(shared_file(workbook, {.fill_gaps_minutes = 1440}), "nl/reserve_2021.csv", 365, 1);
  EXPECT_EQ(value_at(shared_file(workbook), reserve_up_price, "2021-06-10", 10 * 60), 4 * 3.78);
  // In one quarter-hour the clean file has a downward price that TenneT's lacks.
  const files::DataFile tennet = shared_file("exports/tennet/old_settlement_2023.csv");
  EXPECT_EQ(tennet.series.size(), 5);
  expect_equal(tennet, "nl/balancing_2023.csv", 35'040, 1);
  const files::DataFile excerpt = shared_file("exports/tennet/new_settlement_excerpt.csv");
  EXPECT_EQ(excerpt.series.size(), 5);
  expect_equal(excerpt, "nl/balancing_2023.csv", 20);
}

TEST(Exports, PublishersAgreeWithEachOtherAcrossTheClockChange) {
  SKIP_WITHOUT_SHARED();
  const TimeSeries smard = series_in(shared_file("exports/smard/prices_2024.csv", {.area = "DK2"}), day_ahead_price);
  const TimeSeries energinet = series_in(shared_file("exports/energinet/Elspotprices.csv"), day_ahead_price);
  EXPECT_EQ(smard.size(), 8784);
  EXPECT_TRUE(smard.gaps(smard.span()).empty());
  energinet.for_each(energinet.span(), [&](Span hour, double price) { EXPECT_NEAR(price, smard.last(hour), 1e-4); });
}

TEST(Exports, GiveTheirKnownValues) {
  SKIP_WITHOUT_SHARED();
  const files::DataFile finland = shared_file("exports/entsoe/new_prices_fi_2025.csv");
  EXPECT_EQ(value_at(finland, day_ahead_price, "2025-10-26", 45), 2.18);
  EXPECT_EQ(value_at(finland, day_ahead_price, "2025-10-26", 60), 2.54);
  EXPECT_EQ(series_in(finland, day_ahead_price).size(), 35'040);
  EXPECT_EQ(value_at(shared_file("exports/entsoe/old_load_nl_2023.csv"), load_forecast, "2022-12-31", 23 * 60), 11'330);
  EXPECT_EQ(value_at(shared_file("exports/entsoe/A44_NL_2024-09-02.xml"), day_ahead_price, "2024-09-01", 22 * 60),
            91.24);
  EXPECT_EQ(value_at(shared_file("exports/entsoe/A81_NL_afrr_contracted_2025-06-16.xml"), reserve_down_price,
                     "2025-06-16", 0),
            4 * 1.29);
  EXPECT_EQ(series_in(shared_file("exports/entsoe/A85_AT_2024-01.zip"), imbalance_shortage_price).size(), 4 * 96);
  EXPECT_EQ(
      value_at(shared_file("exports/energinet/RegulatingBalancePowerdata.csv"), imbalance_price, "2024-11-06", 22 * 60),
      95.620003);
  EXPECT_EQ(value_at(shared_file("exports/entsoe/entsoe-py_prices_nl_2023.csv"), day_ahead_price, "2023-03-26", 60),
            84.9);
  const files::DataFile sun =
      shared_file("exports/entsoe/A69_NL_wind_solar_forecast.xml", {.solar_capacity_mw = 27'000});
  EXPECT_EQ(series_in(sun, solar_forecast).size(), 96);
  EXPECT_DOUBLE_EQ(value_at(sun, solar_forecast, "2024-09-02", 5 * 60 + 15), 0.001);
}

TEST(Exports, AmbiguousOnesNeedTheirSetting) {
  SKIP_WITHOUT_SHARED();
  const std::string auctions = "exports/entsoe/A44_DE_60M_15M_overlap.xml";
  const std::string offshore = "exports/entsoe/new_offshore_nl_2025-01-24.csv";
  EXPECT_THAT(refusal([&] { shared_file(auctions); }), HasSubstr("auction = 1"));
  EXPECT_THAT(refusal([&] { shared_file(offshore); }), HasSubstr("wind_capacity_mw"));
  EXPECT_THAT(refusal([&] { shared_file("exports/smard/prices_2024.csv"); }), HasSubstr("several areas"));
  EXPECT_EQ(series_in(shared_file(auctions, {.auction = 1}), day_ahead_price).size(), 48);
  EXPECT_DOUBLE_EQ(value_at(shared_file(offshore, {.wind_capacity_mw = 5000}), wind_forecast, "2025-01-23", 23 * 60),
                   1327.0 / 5000);
}

// Over the times of the export. An empty activation price must be empty in both.
void expect_near(const files::DataFile& exported, const std::string& clean_path, Series series, size_t count,
                 double tolerance) {
  const TimeSeries clean = series_in(shared_file("data/" + clean_path), series);
  const TimeSeries values = series_in(exported, series);
  EXPECT_EQ(values.size(), count) << info(series).name;
  values.for_each(values.span(), [&](Span interval, double value) {
    EXPECT_THAT(value, testing::NanSensitiveDoubleNear(clean.last(interval), tolerance)) << utc_text(interval.start);
  });
}

TEST(Exports, OfTheGermanAndDanishOperatorsEqualTheCleanData) {
  SKIP_WITHOUT_SHARED();
  expect_near(shared_file("exports/netztransparenz/rebap_2024-01.csv"), "de/balancing_2024.csv", imbalance_price, 2976,
              0);
  expect_near(shared_file("exports/netztransparenz/id_aep_2024-01.csv"), "de/intraday.csv", intraday_price, 2976, 0);
  const files::DataFile calls =
      shared_file("exports/netztransparenz/activated_afrr_2024-03.csv",
                  {.procured_mw = {{afrr_up_procured_mw, 1930}, {afrr_down_procured_mw, 1770}}});
  for (const Series series : {activated_share_up, activated_share_down})
    expect_near(calls, "de/balancing_2024.csv", series, 2972, 1e-5);
  const files::DataFile danish = shared_file("exports/energinet/ImbalancePrice.csv");
  for (const Series series : {activation_up_price, activation_down_price})
    expect_near(danish, "dk1/balancing_2025_2026.csv", series, 5128, 0);
  expect_near(shared_file("exports/energinet/AfrrReservesNordic_2025-01.csv"), "dk1/reserve_2024_2026.csv",
              reserve_up_price, 744, 1e-4);
  EXPECT_DOUBLE_EQ(value_at(shared_file("exports/energinet/Forecasts_5Min.json", {.wind_capacity_mw = 5000}),
                            wind_forecast, "2025-02-21", 22 * 60 + 55),
                   (935.0 + 1631) / 5000);
}

TEST(Exports, OfWeatherServicesNeedNoSettings) {
  SKIP_WITHOUT_SHARED();
  EXPECT_EQ(value_at(shared_file("exports/weather/open-meteo-gmt.csv"), temperature_actual, "2025-12-01", 0), 4.6);
  EXPECT_EQ(value_at(shared_file("exports/weather/pvgis_hourly.csv"), temperature_actual, "2016-01-01", 10), 3.44);
  EXPECT_NEAR(value_at(shared_file("exports/weather/ninja_wind.csv"), wind_actual, "2019-01-01", 0), 0.32442, 1e-12);
  // Its components are of different heights.
  EXPECT_THAT(refusal([] { shared_file("exports/weather/era5.csv"); }), HasSubstr("\"v100\""));
}

}  // namespace
}  // namespace hpp::test
