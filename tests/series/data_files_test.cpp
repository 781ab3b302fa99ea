#include <fmt/format.h>
#include <gmock/gmock.h>

#include "forecast/synthetic_market.h"
#include "series/files/case_data.h"
#include "series/suspects.h"
#include "settings/formats.h"
#include "support/folders.h"
#include "support/process.h"
#include "support/refusal.h"

namespace hpp::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

class DataFiles : public testing::Test {
 protected:
  DataFiles() {
    folder_.write("a.csv", "time,day_ahead_price\n2024-01-01T00:00Z,1\n2024-01-01T01:00Z,2\n2024-01-01T03:00Z,4\n");
    folder_.write("b.csv", "when,cents\n2024-01-01 03:00,300\n2024-01-01 04:00,400\n");
  }

  LoadedData load(const std::string& table) const {
    const Setting data(parse_toml(table, "case.toml"), "case.toml");
    return load_market_data(read_data_settings(data, folder_.path()), calendar_);
  }

  std::vector<double> prices(const LoadedData& loaded) const {
    return loaded.data[Series::day_ahead_price].means({parse_day("2024-01-01")->midnight(), kHour, 4});
  }

  static std::string both_files(const std::string& scale) {
    return R"(files = ["a.csv", { path = "b.csv", columns = { day_ahead_price = "cents" }, scale = { day_ahead_price = )" +
           scale + " } }]\n";
  }

  TempFolder folder_;
  Calendar calendar_{"Europe/Amsterdam", 60};
};

TEST_F(DataFiles, GiveEverySeriesUnderItsOwnName) {
  for (const SeriesInfo& about : all_series()) {
    folder_.write("one.csv", "time," + std::string(about.name) + "\n2024-01-01T00:00Z,1\n2024-01-01T01:00Z,1\n");
    EXPECT_EQ(load(R"(files = ["one.csv"])").data[about.series].size(), 2) << about.name;
  }
}

TEST_F(DataFiles, AreJoinedBeforeGapsAreFilled) {
  const LoadedData loaded = load(both_files("0.01") + "fill_gaps_minutes = 60");
  EXPECT_THAT(prices(loaded), ElementsAre(1, 2, 3, 4));
  EXPECT_THAT(loaded.warnings, ElementsAre(HasSubstr("were read in Europe/Amsterdam")));
  EXPECT_THAT(prices(load("files = ['a.csv']\nfill_gaps_minutes = 60")), ElementsAre(1, 2, 2, 4));
}

TEST_F(DataFiles, ThatDisagreeAreBothNamed) {
  EXPECT_THAT(refusal([&] { load(both_files("1")); }),
              AllOf(HasSubstr("a.csv"), HasSubstr("b.csv"), HasSubstr("03:00Z")));
  EXPECT_THAT(prices(load(both_files("1") + "duplicates = 'last'")), ElementsAre(1, 2, 300, 400));
}

TEST_F(DataFiles, MisspeltSettingsGetASuggestion) {
  EXPECT_THAT(refusal([&] { load("files = [{ path = 'a.csv', aera = 'NL' }]"); }), HasSubstr("\"area\""));
  EXPECT_THAT(refusal([&] { load("files = [{ path = 'a.csv', scale = { wind_actul = 2 } }]"); }),
              HasSubstr("\"wind_actual\""));
}

TEST(SuspectData, RunsOfZerosShiftsAndPerfectForecastsAreReported) {
  const Calendar calendar("UTC", 60);
  const Day first = *parse_day("2024-05-01");
  const MarketData sound = synthetic_market(calendar, first, first + 20, 1);
  EXPECT_THAT(suspect_data(sound, calendar), ElementsAre());

  MarketData data;
  const Span span = sound[Series::solar_actual].span();
  data[Series::solar_forecast] = sound[Series::solar_forecast];
  data[Series::day_ahead_price] = data[Series::day_ahead_price_forecast] = sound[Series::day_ahead_price];
  sound[Series::solar_actual].for_each(span, [&](Span hour, double share) {
    data[Series::solar_actual].append({hour.start + kHour, hour.end + kHour}, share);
  });
  sound[Series::wind_actual].for_each(span, [&](Span hour, double share) {
    data[Series::wind_actual].append(hour, calendar.day_of(hour.start) < first + 3 ? 0 : share);
  });
  EXPECT_THAT(suspect_data(data, calendar), ElementsAre(HasSubstr("wind_actual is 0 for 72 hours"),
                                                        HasSubstr("1 h behind"), HasSubstr("would know the future")));
}

TEST(SuspectData, ADayOfZeroPricesIsReportedWhereItIsUsed) {
  const Calendar calendar("UTC", 60);
  const Day first = *parse_day("2024-05-01");
  MarketData data;
  const Steps hours = calendar.steps(first, first + 2);
  for (int hour = 0; hour < hours.count; ++hour)
    data[Series::day_ahead_price].append(hours[hour], hour / 24 == 1 ? 0 : hour + 1);
  EXPECT_THAT(suspect_data(data, calendar), ElementsAre(HasSubstr("day_ahead_price is 0 for 24 hours")));
  EXPECT_EQ(suspect_data(data, calendar, {calendar.span(first + 1)}).size(), 1);
  EXPECT_THAT(suspect_data(data, calendar, {calendar.span(first + 2)}), ElementsAre());
  EXPECT_THAT(suspect_data(data, calendar, {hours.span(), std::set{Series::wind_actual}}), ElementsAre());
}

TEST(SuspectData, BidAndBacktestRepeatTheWarnings) {
  TempFolder folder;
  std::string text = "time,day_ahead_price,imbalance_price,intraday_price\n";
  const Day first = *parse_day("2024-05-01");
  for (int hour = 0; hour < 72; ++hour)
    text +=
        fmt::format("{},{},{},0\n", utc_text(first.midnight() + Time{hour} * kHour), hour >= 48 ? 0 : hour + 1, hour);
  folder.write("prices.csv", text);
  const std::string path = folder.write("case.toml", R"(timezone = "UTC"
      data.files = ["prices.csv"]
      market = { scheme = "portfolio", price_forecast = "perfect" }
      plant.grid = { export_mw = 1, import_mw = 1 }
      plant.battery = { energy_mwh = 2, charge_mw = 1, discharge_mw = 1 }
      [policy.forecast])");
  for (const Words& words :
       {Words{"bid", path, "--day", "2024-05-03"}, Words{"backtest", path, "--out", folder / "out"},
        Words{"sweep", path, "--out", folder / "sweep", "--vary", "plant.battery.energy_mwh=2,3"}}) {
    const Finished run = run_hppsolve(words);
    EXPECT_EQ(run.status, 0) << run.err;
    EXPECT_THAT(run.err, AllOf(HasSubstr("warning: day_ahead_price is 0 for 24 hours"),
                               testing::Not(HasSubstr("intraday_price"))));
  }
  EXPECT_THAT(run_hppsolve({"bid", path, "--day", "2024-05-02"}).err, testing::Not(HasSubstr("is 0 for")));
}

}  // namespace
}  // namespace hpp::test
