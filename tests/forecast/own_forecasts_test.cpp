#include <gmock/gmock.h>

#include <numeric>

#include "policies/portfolio/outlook.h"
#include "portfolio/portfolio_day.h"
#include "report/forecast_coverage.h"
#include "series/reading.h"
#include "settings/formats.h"
#include "support/folders.h"
#include "support/values_of.h"

namespace hpp::test {
namespace {

using testing::Contains;
using testing::DoubleNear;
using testing::Each;
using testing::ElementsAre;
using testing::HasSubstr;
using Kind = SeriesKey::Kind;

TimeSeries constant(Span span, double value) {
  TimeSeries values;
  values.append(span, value);
  return values;
}

// The vendor has always been a fifth too low, and says 4 MW of 10 for the day.
class Vendor : public PortfolioDay {
 public:
  explicit Vendor(const std::vector<std::string>& overrides = {}) : PortfolioDay(overrides) {
    change(Series::wind_forecast, {0, today().start}, [](double share) { return 0.8 * share; });
    change(Series::wind_forecast, today(), [](double) { return 0.4; });
  }

  Span today() const { return calendar().span(day); }
  void give(const SeriesKey& key, double value) { data.own_forecasts[key].undated = constant(today(), value); }

  // One step's value in each scenario.
  std::vector<double> scenarios(double portfolio::StepOutcome::*value, int count,
                                PriceMethod prices = PriceMethod::naive) const {
    const Forecaster forecaster(source.setup, prices);
    const portfolio::DayOutlook outlook(forecaster, forecaster.known_at_gate(data, day), day, {.scenarios = count});
    return values_of(outlook.scenarios, [&](const portfolio::Path& path) { return path[12].*value; });
  }
};

std::vector<double> forecast_mw(const Bid& bid) {
  return values_of(bid.basis.at("forecast_mw").list(), &Value::number);
}
double mean(const std::vector<double>& values) {
  return std::reduce(values.begin(), values.end()) / static_cast<double>(values.size());
}

TEST(OwnForecast, IsCorrectedAloudOrNotAtAll) {
  const Bid corrected = Vendor().bid("forecast");
  EXPECT_THAT(forecast_mw(corrected), Each(testing::Gt(4.5)));
  EXPECT_THAT(corrected.assumptions, Contains(HasSubstr("wind_forecast was corrected")));
  Vendor as_it_is({"forecast.correct_bias=false"});
  const Bid bid = as_it_is.bid("forecast");
  EXPECT_THAT(forecast_mw(bid), Each(DoubleNear(4, 1e-9)));
  EXPECT_THAT(bid.assumptions, testing::Not(Contains(HasSubstr("corrected"))));
  EXPECT_NEAR(mean(as_it_is.scenarios(&portfolio::StepOutcome::available_mw, 18)), 4, 0.4)
      << "nor do the scenarios correct it";
}

TEST(OwnForecast, ScenariosHaveItsQuantiles) {
  Vendor vendor;
  for (const auto& [percent, share] : {std::pair(10, 0.1), std::pair(50, 0.4), std::pair(90, 0.5)})
    vendor.give({Series::wind_forecast, Kind::quantile, 1.0 * percent}, share);
  std::vector<double> mw = vendor.scenarios(&portfolio::StepOutcome::available_mw, 5);
  std::ranges::sort(mw);
  ASSERT_EQ(mw.size(), 5);
  EXPECT_THAT((std::array{mw[0], mw[2], mw[4]}),
              ElementsAre(DoubleNear(1, 1e-9), DoubleNear(4, 1e-9), DoubleNear(5, 1e-9)));
  EXPECT_THAT(forecast_mw(vendor.bid("stochastic")), Each(DoubleNear(4, 1e-9)));

  const Forecaster forecaster(vendor.source.setup, PriceMethod::naive);
  const SourceModel model =
      forecaster.generation(forecaster.known_at_gate(vendor.data, vendor.day), vendor.day).models[0];
  EXPECT_NEAR(model.share(3, -1.2815516), 0.1, 1e-6) << "the other schemes' paths follow them too";
  EXPECT_NEAR(model.error_of(3, 0.5), 1.2815516, 1e-6);
}

TEST(OwnForecast, MembersOfWindAndPriceStayTogetherAndWeighEqually) {
  Vendor vendor({"market.price_forecast=column"});
  vendor.data[Series::day_ahead_price_forecast] = {};
  for (const double member : {1, 2, 3}) {
    vendor.give({Series::wind_forecast, Kind::member, member}, member / 10);
    vendor.give({Series::day_ahead_price_forecast, Kind::member, member}, 100 - 10 * member);
  }
  EXPECT_THAT(vendor.scenarios(&portfolio::StepOutcome::available_mw, 7, PriceMethod::column),
              testing::Pointwise(DoubleNear(1e-9), {1.0, 2.0, 3.0, 1.0, 2.0, 3.0}));
  EXPECT_THAT(vendor.scenarios(&portfolio::StepOutcome::price, 2, PriceMethod::column), ElementsAre(90, 80, 70));
  EXPECT_EQ(vendor.bid("stochastic").basis.at("planned_price").list()[0], Value(80))
      << "their mean stands in for the point";
}

TEST(OwnForecast, SaysWhenItsPricesAreNotUsed) {
  Vendor vendor;
  vendor.give({Series::day_ahead_price_forecast, Kind::member, 1}, 50);
  EXPECT_THAT(vendor.bid("forecast").assumptions, Contains(HasSubstr("unless market.price_forecast")));
}

TEST(OwnForecast, EachGateSeesTheLatestIssueBeforeIt) {
  Vendor vendor({"forecast.correct_bias=false"});
  const Fingerprint before = vendor.policy("forecast").fingerprint(vendor.data, vendor.day);
  for (const auto& [hour, share] :
       {std::pair(7.0, 0.1), std::pair(8.5, 0.2), std::pair(11.9, 0.3), std::pair(12.0, 0.9)})
    vendor.data.own_forecasts[Series::wind_forecast].add(vendor.today().start - std::lround((24 - hour) * kHour),
                                                         constant(vendor.today(), share));
  for (const auto& [gate, mw] :
       {std::pair(MarketKind::fcr, 1), std::pair(MarketKind::afrr, 2), std::pair(MarketKind::day_ahead, 3)})
    EXPECT_THAT(forecast_mw(vendor.bid("forecast", {gate})), Each(DoubleNear(mw, 1e-9)));
  EXPECT_NE(vendor.policy("forecast").fingerprint(vendor.data, vendor.day), before);
  const KnownData later(vendor.data, vendor.calendar(), vendor.today().end + kClockDay);
  EXPECT_THAT(later.means(Series::wind_forecast, vendor.calendar().steps(vendor.day)), Each(DoubleNear(0.3, 1e-9)))
      << "a past day keeps the forecast of its auction";
}

class ForecastFiles : public testing::Test {
 protected:
  MarketData load(const std::string& text) const {
    folder_.write("vendor.csv", text);
    const Setting data(parse_toml(R"(files = [{ path = "vendor.csv", wind_capacity_mw = 50 }])", "case.toml"),
                       "case.toml");
    return load_market_data(read_data_settings(data, folder_.path()), calendar_).data;
  }

  TempFolder folder_;
  Calendar calendar_{"UTC", 60};
  const Steps steps_{parse_day("2024-01-02")->midnight(), kHour, 2};
  const std::string issued_ =
      "Issue time,time,wind_forecast [MW],Wind forecast P2.5 [MW],wind_forecast_p90_mw\n"
      "2024-01-01T06:00Z,2024-01-02T00:00Z,10,5,15\n2024-01-01T06:00Z,2024-01-02T01:00Z,20,10,25\n"
      "2024-01-01T23:00+01:00,2024-01-02T00:00Z,30,25,35\n2024-01-01T23:00+01:00,2024-01-02T01:00Z,40,35,45\n";
};

TEST_F(ForecastFiles, KeepTheirIssuesAndLendTheLateOnesToTheDaysTrades) {
  const MarketData data = load(issued_);
  const auto at = [&](int hours_before, const SeriesKey& key) {
    return KnownData(data, calendar_, steps_.start - hours_before * kHour).means(key, steps_);
  };
  EXPECT_TRUE(any_missing(at(18, Series::wind_forecast)));
  EXPECT_THAT(at(1, Series::wind_forecast), ElementsAre(0.2, 0.4));
  EXPECT_THAT(at(12, {Series::wind_forecast, Kind::quantile, 2.5}), ElementsAre(0.1, 0.2));
  EXPECT_THAT(at(2, Series::wind_intraday_forecast), ElementsAre(0.2, 0.4));
  EXPECT_THAT(at(1, Series::wind_intraday_forecast), ElementsAre(0.6, 0.8));
  EXPECT_EQ(MarketData::from_bytes(data.to_bytes()).to_bytes(), data.to_bytes());
}

TEST_F(ForecastFiles, AreConvertedWithoutLoss) {
  const std::string clean = converted(issued_, {.wind_capacity_mw = 50});
  EXPECT_THAT(clean, testing::StartsWith("time,end,issue_time,wind_forecast,wind_forecast_p2.5,wind_forecast_p90\n"
                                         "2024-01-02T00:00Z,2024-01-02T01:00Z,2024-01-01T06:00Z,0.2,0.1,0.3\n"));
  EXPECT_EQ(converted(clean), clean);
}

TEST_F(ForecastFiles, AreRefusedWhereTheyCouldBeMisread) {
  const std::string hour = "2024-01-02T00:00Z,2024-01-02T01:00Z,";
  for (const auto& [text, message] : std::vector<std::pair<std::string, std::string>>{
           {"time,end,wind_forecast_p10,wind_forecast_p90\n" + hour + "30,10\n",
            "wind_forecast_p10 lies above wind_forecast_p90"},
           {"time,end,wind_forecast_p100\n" + hour + "30\n",
            "vendor.csv: column wind_forecast_p100: a quantile's percentage"},
           {"time,end,issue_time,wind_forecast\n" + hour + "2024-01-01 06:00,30\n", "vendor.csv:2: the issue time"},
           {"time,end,issue_time,wind_speed_forecast\n" + hour + "2024-01-01T06:00Z,3\n", "cannot have an issue time"}})
    EXPECT_THAT(refusal([&, &text = text] { load(text); }), HasSubstr(message));
}

TEST_F(ForecastFiles, HaveTheirCoverageCounted) {
  const MarketData data = load(
      "time,wind_actual,wind_forecast_p25,wind_forecast_m1,wind_forecast_m2,wind_forecast_m3\n"
      "2024-01-02T00:00Z,5,10,10,20,30\n2024-01-02T01:00Z,15,10,10,20,30\n"
      "2024-01-02T02:00Z,25,10,10,20,30\n2024-01-02T03:00Z,45,10,10,20,30\n");
  const std::string text = forecast_coverage_text(data, calendar_, {});
  EXPECT_THAT(text, testing::ContainsRegex("wind_forecast +4 +50.0 +- +-0.050 +0.250\n"));
  EXPECT_THAT(text, testing::ContainsRegex("wind_forecast_p25 +4 +25.0 +25.0"));
  EXPECT_THAT(text, testing::ContainsRegex("highest of 3 members +4 +75.0 +75.0"));
}

}  // namespace
}  // namespace hpp::test
