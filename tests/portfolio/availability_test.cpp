#include <gmock/gmock.h>

#include <random>

#include "portfolio/csv_rows.h"
#include "portfolio/portfolio_day.h"
#include "settlement/availability_series.h"
#include "support/process.h"
#include "support/trials.h"

namespace hpp::test {
namespace {

using testing::HasSubstr;

void put_hours(PortfolioDay& market, Series series, int first_hour, int end_hour, double value) {
  const Time start = market.calendar().start(market.day);
  market.data[series].append({start + first_hour * kHour, start + end_hour * kHour}, value);
}

TEST(Availability, AStepTakesItsTightestLimitAndItsMeanTariff) {
  PortfolioDay market;
  const Steps steps = market.calendar().steps(market.day);
  market.data[Series::export_limit_mw].append({steps.start + 15 * kMinute, steps.start + 30 * kMinute}, 3);
  market.data[Series::import_tariff].append({steps.start, steps.start + 15 * kMinute}, 50);
  put_hours(market, Series::export_limit_mw, 1, 2, 99);
  put_hours(market, Series::electrolyzer_availability, 0, 1, 0.5);
  put_hours(market, Series::electrolyzer_availability, 1, 2, 0.1);
  Plant plant = market.source.setup.plant;
  plant.grid.import_tariff_eur_per_mwh = 10;
  const std::vector<Availability> read =
      read_availability({market.data, market.calendar(), steps.start}, steps, plant.grid);
  const Plant first = read[0].applied_to(plant), second = read[1].applied_to(plant);
  EXPECT_EQ(first.grid.export_mw, 3);
  EXPECT_EQ(first.grid.import_tariff_eur_per_mwh, 20);
  EXPECT_EQ(first.electrolyzer->max_mw(), 1.5);
  EXPECT_DOUBLE_EQ(first.electrolyzer->curve.back().hydrogen_kg_per_h, 27.6);
  EXPECT_EQ(second.grid.export_mw, 12) << "a series never widens the connection";
  EXPECT_EQ(second.grid.import_tariff_eur_per_mwh, 10);
  EXPECT_FALSE(second.electrolyzer) << "it cannot reach its least load";
}

void put_random_runs(PortfolioDay& market, std::mt19937& random) {
  const std::map<Series, std::vector<double>> choices{{Series::export_limit_mw, {0, 2.55, 12, 12}},
                                                      {Series::import_limit_mw, {0, 1.5, 12, 12}},
                                                      {Series::import_tariff, {0, 25, 80, 0}},
                                                      {Series::battery_availability, {0, 0.5, 1, 1}},
                                                      {Series::electrolyzer_availability, {0, 0.6, 1, 1}}};
  const Span day = market.calendar().span(market.day);
  for (const auto& [series, values] : choices) {
    for (Time start = day.start; start < day.end;) {
      const Time end = start + 15 * kMinute * static_cast<Time>(1 + random() % 30);
      market.data[series].append({std::exchange(start, end), end}, values[random() % values.size()]);
    }
  }
}

void expect_within_limits(const DayResult& result, const PortfolioDay& market) {
  const Steps steps = market.calendar().steps(market.day);
  double tariff_eur = 0;
  for (int t = 0; t < steps.count; ++t) {
    const auto at = [&](const char* column) { return result.steps.at(column)[t]; };
    const auto least = [&](Series series) {
      return std::ranges::min(
          market.data[series].means({steps[t].start, 15 * kMinute, steps.seconds / (15 * kMinute)}));
    };
    const double exchange_mw = at("generation_mw") + at("battery_mw") - at("electrolyzer_mw");
    EXPECT_LE(exchange_mw, least(Series::export_limit_mw) + 1e-5) << t;
    EXPECT_LE(-exchange_mw, least(Series::import_limit_mw) + 1e-5) << t;
    EXPECT_LE(std::abs(at("battery_mw")), 4 * least(Series::battery_availability) + 1e-5) << t;
    EXPECT_LE(at("electrolyzer_mw"), 3 * least(Series::electrolyzer_availability) + 1e-5) << t;
    EXPECT_LE(at("day_ahead_mw"), least(Series::export_limit_mw) + 1e-5) << t;
    EXPECT_LE(1.25 * at("fcr_mw"), 4 * least(Series::battery_availability) + 1e-5) << t;
    EXPECT_EQ(at("export_limit_mw"), least(Series::export_limit_mw)) << t;
    tariff_eur += steps.hours() * std::min(0.0, exchange_mw) * market.data[Series::import_tariff].means(steps)[t];
  }
  EXPECT_NEAR(result.totals.at("tariff_eur"), tariff_eur, 1e-6);
}

TEST(Availability, EveryMethodKeepsToRandomLimitsOnEveryPlant) {
  const std::vector<std::vector<std::string>> plants{{}, kBatteryAlone, {"electrolyzer"}};
  for (int seed = 0; seed < trials(6); ++seed) {
    std::mt19937 random(seed);
    std::vector<std::string> overrides{"policy.fixed={fcr_mw=1, up_mw=1}",
                                       seed % 2 == 0 ? "step_minutes=60" : "step_minutes=15"};
    if (seed % 3 != 1) overrides.emplace_back("contract.fixed_price_eur_per_mwh=60");
    PortfolioDay market(overrides, "2024-03-20", plants[seed % 3]);
    put_random_runs(market, random);
    for (const std::string policy : {"fixed", "forecast", "stochastic", "robust", "perfect"}) {
      SCOPED_TRACE(testing::Message() << policy << ", seed " << seed);
      const DayResult result = market.run(policy);
      expect_within_limits(result, market);
      if (policy == "perfect") {
        EXPECT_EQ(result.totals.at("violations"), 0);
      } else if (policy == "robust" && result.totals.at("covered") == 1) {
        EXPECT_EQ(result.totals.at("undelivered_mwh"), 0);
      }
    }
  }
}

TEST(Availability, ALimitAllDayEarnsWhatASmallerPlantDoes) {
  const std::string exact = "solver={gap=1e-6}", plain = "policy.perfect.markets=[\"intraday\"]";
  PortfolioDay limited({exact, plain});
  for (const auto& [series, value] :
       {std::pair(Series::export_limit_mw, 5.0), std::pair(Series::import_limit_mw, 2.0),
        std::pair(Series::import_tariff, 7.0), std::pair(Series::battery_availability, 0.5),
        std::pair(Series::electrolyzer_availability, 0.5)})
    put_hours(limited, series, 0, 24, value);
  PortfolioDay smaller({exact, plain, "plant.grid={export_mw=5, import_mw=2, import_tariff_eur_per_mwh=7}",
                        "plant.battery.charge_mw=2", "plant.battery.discharge_mw=2",
                        "plant.electrolyzer.curve=[[0.5, 10], [1.5, 27.6]]"});
  const double smaller_eur = smaller.run("perfect").totals.at("planned_eur");
  EXPECT_NEAR(limited.run("perfect").totals.at("planned_eur"), smaller_eur, 1e-4 * smaller_eur);
}

TEST(Availability, ChangesADaysFingerprint) {
  PortfolioDay market;
  const Fingerprint before = market.policy("forecast").fingerprint(market.data, market.day);
  put_hours(market, Series::battery_availability, 3, 4, 0);
  EXPECT_NE(market.policy("forecast").fingerprint(market.data, market.day), before);
}

class OutageFile : public testing::Test {
 protected:
  Finished backtest(const std::string& scheme, const std::string& rows, const Words& more) {
    EXPECT_EQ(run_hppsolve({"init", folder_ / "case", "--scheme", scheme}).status, 0);
    folder_.write("case/outages.csv", "time,end,battery_availability,export_limit_mw\n" + rows);
    std::string text = folder_.read("case/case.toml");
    const std::string list = "\nfiles = [";
    folder_.write("case/case.toml", text.insert(text.find(list) + list.size(), "\"outages.csv\", "));
    Words words{"backtest", folder_ / "case/case.toml",  "--out", folder_ / "out",
                "--set",    "data.fill_gaps_minutes=600"};
    words.insert(words.end(), more.begin(), more.end());
    return run_hppsolve(words);
  }

  TempFolder folder_;
};

TEST_F(OutageFile, ListsOnlyItsOutagesAndGivenBidsPayForThem) {
  folder_.write("own.csv", "market,time,end,price,mw\nfcr,2024-04-02T00:00+02:00,2024-04-02T04:00+02:00,0,2\n");
  const Finished run = backtest("portfolio",
                                "2024-04-02T01:00+02:00,2024-04-02T02:00+02:00,0,\n2024-04-02T03:00+02:00,2024-04-"
                                "02T04:00+02:00,0.125,\n2024-04-02T05:00+02:00,2024-04-02T06:00+02:00,0.5,3\n",
                                {"--from", "2024-04-02", "--to", "2024-04-02", "--policy", "given", "--set",
                                 R"(policy.given.bids="../own.csv")"});
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_THAT(run.out, HasSubstr("The plant knew export_limit_mw, battery_availability from the first gate"));
  const std::vector<CsvRow> steps = csv_rows(folder_ / "out/steps.csv");
  EXPECT_EQ(steps[4]["fcr_missing_mw"], 2);
  EXPECT_EQ(steps[4]["battery_mw"], 0);
  EXPECT_EQ(steps[8]["fcr_missing_mw"], 0);
  EXPECT_NEAR(steps[13]["fcr_missing_mw"], 1, 1e-6) << "the power that is left still backs half of it";
  EXPECT_EQ(steps[8]["battery_availability"], 1) << "gap filling does not lengthen an outage";
  EXPECT_EQ(steps[20]["export_limit_mw"], 3);
}

TEST_F(OutageFile, IsSaidToBeIgnoredByAnotherScheme) {
  const Finished run = backtest("reserve", "2024-04-02T01:00Z,2024-04-02T02:00Z,0,\n", {"--policy", "forecast"});
  EXPECT_THAT(run.out, HasSubstr("This scheme ignores battery_availability"));
}

TEST_F(OutageFile, IsRefusedWithANegativeLimit) {
  const Finished run = backtest("portfolio", "2024-04-02T01:00Z,2024-04-02T02:00Z,1,-5\n", {"--policy", "perfect"});
  EXPECT_EQ(run.status, 2);
  EXPECT_THAT(run.err, testing::AllOf(HasSubstr("outages.csv:2"), HasSubstr("export_limit_mw is never negative")));
}

}  // namespace
}  // namespace hpp::test
