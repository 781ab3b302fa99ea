#include <gmock/gmock.h>

#include <random>

#include "portfolio/csv_rows.h"
#include "report/owner_report.h"
#include "report/yields.h"
#include "settings/formats.h"
#include "support/process.h"

namespace hpp::test {
namespace {

using testing::DoubleNear;
using testing::HasSubstr;
using testing::Pointwise;

const Day kFirstDay = *parse_day("2024-01-31");

OwnerBook book_of(const std::vector<std::map<std::string, double>>& days, const LeftOut& left_out = {}) {
  OwnerBook book(parse_toml(R"(
      timezone = "UTC"
      plant.grid = { export_mw = 9, import_mw = 9 }
      plant.wind.capacity_mw = 3
      plant.battery = { energy_mwh = 2, charge_mw = 1, discharge_mw = 1 }
      [economics]
      life_years = 2
      discount_rate = 0.1
      wind.capital_eur_per_mw = 1000
      battery = { capital_eur_per_mwh = 500, running_eur_per_mw_year = 65 }
      yearly_change = { fcr = -0.5, contract = [0, -1] })",
                            "case.toml"));
  for (int day = 0; day < days.size(); ++day) {
    DayRecord record{.heading = {.day = kFirstDay + day}, .result = {days[day]}};
    mark_left_out(left_out, record.result.totals);
    book.add(record);
  }
  return book;
}

std::vector<OwnerFigures> figures_of(const std::vector<OwnedPolicy>& policies) {
  std::vector<const OwnerBook*> books;
  books.reserve(policies.size());
  for (const OwnedPolicy& policy : policies) books.push_back(policy.book);
  return owner_figures(policies, common_days(books));
}

TEST(AddedAssets, AreValuedAgainstTheBestPolicyWithoutThemByHand) {
  const OwnerBook with = book_of({{{"profit_eur", 14}, {"fcr_eur", 4}, {"contract_eur", 2}, {"wear_cost_eur", 1}}});
  const OwnerBook poor = book_of({{{"profit_eur", 5}}}, {.battery = true});
  const OwnerBook good = book_of({{{"profit_eur", 10}, {"contract_eur", 2}}}, {.battery = true});
  const OwnerBook seer = book_of({{{"profit_eur", 12}}}, {.battery = true});
  const std::vector<OwnerFigures> figures = figures_of({{"with", false, &with},
                                                        {"poor", false, &poor},
                                                        {"good", false, &good},
                                                        {"seer", true, &seer},
                                                        {"perfect", true, &with}});
  // With its wear a day brings 15. FCR falls to 2 and then to 1, and the contract ends after the first year.
  EXPECT_THAT(figures[0].plant->appraisal.cash_eur,
              Pointwise(DoubleNear(1e-9), {-4000.0, 365 * 13 - 65.0, 365 * 10 - 65.0}));
  ASSERT_EQ(figures[0].added.size(), 1);
  const AddedAssets& added = figures[0].added[0];
  EXPECT_EQ(added.names, std::vector<std::string>{"battery"});
  EXPECT_EQ(added.against, "good");
  EXPECT_THAT(added.value.appraisal.cash_eur, Pointwise(DoubleNear(1e-9), {-1000.0, 1030.0, 665.0}));
  EXPECT_NEAR(added.value.appraisal.net_present_value_eur(), 1030 / 1.1 + 665 / 1.21 - 1000, 1e-9);
  EXPECT_NEAR(added.value.appraisal.payback_years.value(), 1000.0 / 1030, 1e-12);
  EXPECT_TRUE(figures[2].added.empty());
  EXPECT_EQ(figures[4].added.at(0).against, "seer");
}

TEST(AddedAssets, NeverCompareUnequalDays) {
  const OwnerBook with = book_of({{{"profit_eur", 14}}, {{"profit_eur", 1e6}}});
  const OwnerBook without = book_of({{{"profit_eur", 10}}}, {.battery = true}), failed = book_of({});
  const std::vector<OwnerFigures> figures =
      figures_of({{"with", false, &with}, {"without", false, &without}, {"failed", false, &failed}});
  EXPECT_EQ(figures[0].days, 1);
  EXPECT_EQ(figures[0].plant->appraisal.yearly_profit_eur, 365 * 14);
  EXPECT_EQ(figures[0].added.at(0).value.appraisal.yearly_profit_eur, 365 * 4);
  EXPECT_FALSE(figures[2].plant);
  EXPECT_THAT(economics_warnings(figures), testing::Contains(HasSubstr("only the days that every policy has")));
}

TEST(AddedAssets, KeepNoneOfTheLuckThatBothPoliciesShare) {
  std::mt19937 random(1);
  std::vector<std::map<std::string, double>> with_days, without_days;
  for (int day = 0; day < 60; ++day) {
    const auto wind_eur = static_cast<double>(random() % 1000);
    with_days.push_back({{"profit_eur", wind_eur + 3}});
    without_days.push_back({{"profit_eur", wind_eur}});
  }
  const OwnerBook with = book_of(with_days), without = book_of(without_days, {.battery = true});
  const OwnerFigures figures = figures_of({{"with", false, &with}, {"without", false, &without}}).front();
  EXPECT_LT(figures.plant->net_present_value_eur.p90, 0.97 * figures.net_present_value_eur());
  const Valuation& added = figures.added.at(0).value;
  EXPECT_NEAR(added.net_present_value_eur.p90, added.appraisal.net_present_value_eur(), 1e-6);
  EXPECT_NEAR(added.yearly_profit_eur.p50, 365 * 3, 1e-6);
}

TEST(ResampledMean, HasTheNormalsQuantilesOnIndependentDays) {
  std::mt19937 random(2);
  std::vector<double> days(3000);
  for (double& day : days) day = static_cast<double>(random() % 1001);
  const double error = sample_deviation(days) / std::sqrt(3000);
  EXPECT_NEAR(resampled_mean(days).p50, mean_of(days), 0.1 * error);
  EXPECT_NEAR(resampled_mean(days).p90, mean_of(days) - 1.2816 * error, 0.2 * error);
  EXPECT_TRUE(is_missing(resampled_mean({1, 2, 3}).p90));
}

TEST(HydrogenMatch, ByTheHourAndByTheMonthByHand) {
  const auto day_of = [](std::vector<double> generation_mw, std::vector<double> load_mw, std::vector<double> prices) {
    return DayResult{
        .steps = {{"generation_mw", generation_mw}, {"electrolyzer_mw", load_mw}, {"day_ahead_price", prices}}};
  };
  HydrogenMatch match;
  // Half-hours. The first hour matches 2 of 4 MWh, the second is cheap on average, and the third has 1 MWh to spare.
  match.add_day(kFirstDay, day_of({4, 0, 0, 0, 1, 1}, {4, 4, 3, 3, 0, 0}, {50, 50, 30, 10, 50, 50}), 1800);
  // February's surplus does not help January.
  match.add_day(kFirstDay + 1, day_of({9, 9, 0, 0}, {1, 1, 2, 2}, {50, 50, 20.5, 20.5}), 1800);
  EXPECT_DOUBLE_EQ(match.shares().electricity_mwh, 10);
  EXPECT_DOUBLE_EQ(match.shares().hourly, (2 + 3 + 1) / 10.0);
  EXPECT_DOUBLE_EQ(match.shares().monthly, (3 + 3 + 3) / 10.0);
}

TEST(Yields, ArePerRatedMwAndYearWithCostsNegative) {
  EXPECT_EQ(rating_of({.calendar = {"UTC", 60}, .plant = {{45, 45}, {20, 10, 10}}, .wind_mw = 50}).mw, 45);
  const Rating battery = rating_of({.calendar = {"UTC", 60}, .plant = {{45, 45}, {20, 10, 10}}});
  EXPECT_THAT(
      yearly_yields({{"profit_eur"}, {"planned_eur"}, {"fcr_eur"}, {"wear_cost_eur"}, {"gap"}},
                    {{"profit_eur", 80}, {"planned_eur", 1}, {"fcr_eur", 100}, {"wear_cost_eur", 20}, {"gap", 1}}, 73,
                    battery),
      testing::ElementsAre(std::pair("fcr", 50), std::pair("wear_cost", -10), std::pair("profit", 40)));
}

TEST(Yields, CompareWithTheBestHindsightOnSharedDays) {
  const DailyProfits narrow{{kFirstDay, 5}}, wide{{kFirstDay, 10}, {kFirstDay + 1, 30}};
  Yardstick perfect;
  EXPECT_TRUE(is_missing(perfect.share(narrow)));
  perfect.offer("wide", wide);
  perfect.offer("narrow", narrow);
  EXPECT_EQ(perfect.name(), "wide");
  EXPECT_EQ(perfect.share({{kFirstDay + 1, 15}, {kFirstDay + 2, 99}}), 0.5);
}

// The synthetic hybrid in the day-ahead market, for three days.
class OwnersSweep : public testing::Test {
 protected:
  OwnersSweep() { EXPECT_EQ(run_hppsolve({"init", folder_ / "case", "--scheme", "portfolio"}).status, 0); }

  std::string sweep(const std::string& battery_eur_per_mwh) const {
    Words words{
        "sweep",      folder_ / "case/case.toml", "--out",      folder_ / "out", "--to",
        "2024-03-31", "--choose-until",           "2024-03-30", "--vary",        "plant.battery.energy_mwh=10,40"};
    std::vector<std::string> settings{
        "step_minutes=60", R"(market={scheme="portfolio"})", "backtest.benchmark=forecast",
        R"(policy={forecast={}, perfect={}, bare={method="forecast", without=["battery"]}})"};
    if (!battery_eur_per_mwh.empty())
      settings.push_back(
          "economics={life_years=10, discount_rate=0, battery.capital_eur_per_mwh=" + battery_eur_per_mwh + "}");
    for (const std::string& setting : settings) words.insert(words.end(), {"--set", setting});
    const Finished run = run_hppsolve(words);
    EXPECT_EQ(run.status, 0) << run.err;
    return run.out;
  }

  CsvRow row(double energy_mwh, const std::string& policy) const {
    for (const CsvRow& one : csv_rows(folder_ / "out/sweep.csv")) {
      if (one["plant.battery.energy_mwh"] == energy_mwh && one.text("policy") == policy) return one;
    }
    throw std::out_of_range(policy);
  }

  TempFolder folder_;
};

TEST_F(OwnersSweep, NamesTheSizeThatPaysAndNotTheOneThatEarnsMost) {
  EXPECT_THAT(sweep(""), HasSubstr("Profit leaves out the price of the assets"));
  EXPECT_EQ(row(40, "forecast")["chosen"], 1);
  const auto added_eur = [&](double mwh) {
    return 3650.0 / 3 *
           (row(mwh, "forecast")["profit_eur"] + row(mwh, "forecast")["wear_cost_eur"] -
            row(mwh, "bare")["profit_eur"]);
  };
  // At this price the first 10 MWh pay, and the next 30 do not.
  const double price = std::round(std::midpoint(added_eur(10) / 10, (added_eur(40) - added_eur(10)) / 30));
  EXPECT_THAT(sweep(std::to_string(price)),
              HasSubstr("The best by net present value is forecast with plant.battery.energy_mwh = 10, at"));
  EXPECT_NEAR(row(10, "forecast")["added_npv_eur"], added_eur(10) - 10 * price, 1);
  EXPECT_NEAR(row(10, "forecast")["share_of_perfect"],
              row(10, "forecast")["profit_eur"] / row(10, "perfect")["profit_eur"], 1e-6);
  EXPECT_GE(row(10, "forecast")["hydrogen_monthly_share"], row(10, "forecast")["hydrogen_hourly_share"]);

  EXPECT_THAT(sweep("1e7"), HasSubstr("Wind and solar cost no capital here"));
  EXPECT_THAT(sweep("1e7"), testing::ContainsRegex("value is bare, at [0-9,]+ EUR. It does without the battery"));
  EXPECT_EQ(row(10, "forecast")["chosen"], 1);
}

}  // namespace
}  // namespace hpp::test
