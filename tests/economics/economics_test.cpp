#include "economics/economics.h"

#include "backtest/fake_case.h"
#include "report/owner_report.h"
#include "settings/formats.h"
#include "support/browser.h"

namespace hpp::test {
namespace {

using testing::DoubleNear;
using testing::HasSubstr;
using testing::Pointwise;

TEST(Appraise, LevelCashByHand) {
  // 1,000 buys 600 for two years: 600 x + 600 x^2 = 1000.
  const Appraisal found = appraise({.site = {1000, 130}, .life_years = 2, .discount_rate = 0.1}, {2});
  EXPECT_NEAR(found.net_present_value_eur(), 600 / 1.1 + 600 / 1.21 - 1000, 1e-9);
  EXPECT_NEAR(found.rate_of_return.value(), 0.1306623863, 1e-9);
  EXPECT_NEAR(found.payback_years.value(), 1 + 400.0 / 600, 1e-12);
  EXPECT_NEAR(found.discounted_payback_years.value(), 1 + (1000 - 600 / 1.1) / (600 / 1.21), 1e-12);
}

TEST(Appraise, InflationByYearByHand) {
  const Appraisal found =
      appraise({.site = {2000, 0}, .life_years = 3, .discount_rate = 0.1, .inflation = {0, 0.1}}, {1100.0 / 365});
  EXPECT_THAT(found.cash_eur, Pointwise(DoubleNear(1e-9), {-2000.0, 1100.0, 1210.0, 1331.0}));
  EXPECT_NEAR(found.net_present_value_eur(), 1000, 1e-9);
  EXPECT_NEAR(found.discounted_payback_years.value(), 2, 1e-9);
}

TEST(Appraise, ALossHasANegativeRateOrNone) {
  const Appraisal poor = appraise({.site = {730, 0}, .life_years = 1}, {1});
  EXPECT_NEAR(poor.rate_of_return.value(), -0.5, 1e-12);
  EXPECT_FALSE(poor.payback_years);
  EXPECT_NEAR(appraise({.site = {36500, 0}, .life_years = 100}, {1}).rate_of_return.value(), 0, 1e-12);

  for (const auto& [costs, why] :
       {std::pair(PlantCosts{100, 365}, "running costs"), std::pair(PlantCosts{0, 0}, "no capital"),
        std::pair(PlantCosts{1e13, 0}, "below -99 %")}) {
    const Appraisal found = appraise({.site = costs, .life_years = 2}, {1});
    EXPECT_FALSE(found.rate_of_return);
    EXPECT_THAT(found.why_no_rate, HasSubstr(why));
  }
  EXPECT_FALSE(appraise({.life_years = 2}, {-1}).payback_years);
}

TEST(Appraise, PaysForEachBatteryOnceByHand) {
  // The profit of 365 a year bore 730 of wear. Batteries of 2.5 years wear out in year 3, and as the plant ends.
  const Economics economics{.site = {500, 95}, .battery = {1500, 0}, .life_years = 5};
  const Appraisal five = appraise(economics, {1, 2}, {.battery_life_years = 2.5});
  EXPECT_THAT(five.cash_eur, Pointwise(DoubleNear(1e-9), {-2000.0, 1000.0, 1000.0, -500.0, 1000.0, 1000.0}));
  EXPECT_EQ(five.replacements, 1);
  EXPECT_NEAR(five.payback_years.value(), 3.5, 1e-12) << "the new battery brings the debt back";

  const Appraisal inflated =
      appraise({.life_years = 2, .inflation = {0.1}}, {}, {.battery_life_years = 0.4, .replacement_eur = 100});
  EXPECT_THAT(inflated.cash_eur, Pointwise(DoubleNear(1e-9), {0.0, -220.0, -242.0}));
}

TEST(Appraise, GivesTheHigherOfTwoRatesOfReturn) {
  // -100, 230 and -132 are worth 0 at 10 % and at 20 %.
  const auto with_battery_at = [](double eur) {
    return appraise({.site = {100, 135}, .life_years = 2}, {1}, {.battery_life_years = 1.5, .replacement_eur = eur});
  };
  EXPECT_NEAR(with_battery_at(362).rate_of_return.value(), 0.2, 1e-9);
  EXPECT_FALSE(with_battery_at(400).rate_of_return);
  EXPECT_EQ(with_battery_at(400).why_no_rate, "new batteries use up its profit");
}

TEST(OwnerBook, ChargesEachPolicyForTheAssetsThatItHas) {
  const Value settings = parse_toml(R"(
      timezone = "UTC"
      [plant]
      grid = { export_mw = 9, import_mw = 9 }
      wind.capacity_mw = 3
      battery = { energy_mwh = 2, charge_mw = 1, discharge_mw = 1 }
      electrolyzer = { curve = [[1, 20], [4, 70]], hydrogen_eur_per_kg = 3 }
      hydrogen_storage.capacity_kg = 5
      [economics]
      life_years = 1
      discount_rate = 0
      wind = { capital_eur_per_mw = 1000, running_eur_per_mw_year = 1 }
      battery.capital_eur_per_mwh = 100
      electrolyzer = { capital_eur_per_mw = 10, running_eur_per_mw_year = 2 }
      hydrogen_storage.capital_eur_per_kg = 1)",
                                    "case.toml");
  const auto figures_of = [&](std::map<std::string, double> totals) {
    OwnerBook book(settings);
    book.add({.result = {std::move(totals)}});
    return book.figures({Day()});
  };
  const OwnerFigures whole = figures_of({{"profit_eur", 8}, {"wear_cost_eur", 2}, {"battery_cycles", 1}});
  EXPECT_DOUBLE_EQ(whole.net_present_value_eur(), 3650 - 11 - 3245);
  EXPECT_THAT(economics_warnings({whole}), testing::Contains(HasSubstr("taken to last the plant's life")));
  const OwnerFigures bare = figures_of({{"profit_eur", 10}, {kGenerationOnly, 1}});
  EXPECT_DOUBLE_EQ(bare.net_present_value_eur(), 3650 - 3 - 3000);
  EXPECT_THAT(economics_warnings({bare}), testing::ElementsAre(HasSubstr("less than a year")));
}

class Owner : public FakeCase {
 protected:
  Owner() {
    folder_.write("case.toml", folder_.read("case.toml") + R"(
[plant.wind]
capacity_mw = 3
[plant.battery]
energy_mwh = 10
charge_mw = 1
discharge_mw = 2
ageing = { cycle_life = [[1, 1000]], replacement_eur_per_mwh = 40000 }
[economics]
life_years = 10
discount_rate = 0
running_eur_per_year = 60000
wind = { capital_eur_per_mw = 100000 }
battery = { capital_eur_per_mwh = 10000, capital_eur_per_mw = 50000, running_eur_per_mwh_year = 100 }
)");
  }
};

TEST_F(Owner, GetsTheFiguresInTheSummaryAndMayChangeTheCostsAfterwards) {
  const Finished run = backtest("out");
  ASSERT_EQ(run.status, 0) << run.err;
  const Value policy = summary("out").at("policies").at("forecast");
  // A battery lasts 3.3 years, so the plant needs three more at 400,000 EUR.
  EXPECT_NEAR(policy.at("ageing").at("life_years").number(), 3.3, 0.05);
  const double npv_eur = 10 * (36.5 * policy.at("profit_eur").number() - 61'000) - 500'000 - 3 * 400'000;
  EXPECT_NEAR(policy.at("economics").at("npv_eur").number(), npv_eur, 1e-5);
  EXPECT_EQ(policy.at("economics").at("from_days"), Value(10));
  EXPECT_THAT(run.out, HasSubstr("other has no rate of return: its profit does not exceed its running costs."));
  // Each day goes 5, 6, 0, 6 and drops back to 5.
  EXPECT_NEAR(policy.at("ageing").at("full_cycles").number(), 10 * 0.7 - 0.05, 1e-9);
  EXPECT_EQ(summary("out").at("settings").at("plant").at("battery").at("wear_cost_eur_per_mwh"), Value(20));

  ASSERT_EQ(backtest("out", {"--set", "economics.capital_eur=1000"}).status, 0);
  EXPECT_EQ(count_records("out", "started"), 20);
  EXPECT_NEAR(summary("out").at("policies").at("forecast").at("economics").at("npv_eur").number(), npv_eur - 1000,
              1e-5);
}

TEST_F(Owner, PaysTheFirstBatterysPriceAgainOrIsToldThatThereIsNone) {
  const Words unpriced{"--set", "plant.battery.ageing={cycle_life=[[1, 1000]]}"};
  const std::string warning = "a new one cost nothing";
  EXPECT_THAT(backtest("out", unpriced).out, testing::Not(HasSubstr(warning)));
  EXPECT_EQ(summary("out").at("policies").at("forecast").at("economics").at("replacement_eur"), Value(200'000));
  EXPECT_THAT(backtest("out", {unpriced[0], unpriced[1], "--set", "economics.battery={}"}).out, HasSubstr(warning));
}

TEST_F(Owner, SeesThemOnThePage) {
  SKIP_WITHOUT_BROWSER();
  ASSERT_EQ(backtest("out").status, 0);
  const Value seen = ask_page(folder_ / "out/report.html", R"(
    return { text: texts("#economics p"), end: chart("Discounted cash").data.datasets[0].data.at(-1),
             cycles: chart("Cycles by depth").data.datasets[0].data };)");
  const Value policy = summary("out").at("policies").at("forecast");
  EXPECT_NEAR(seen.at("end").number(), policy.at("economics").at("npv_eur").number(), 0.01);
  EXPECT_EQ(seen.at("cycles"), policy.at("ageing").at("cycles_by_depth"));
  EXPECT_THAT(to_json_line(seen.at("text")), HasSubstr("extrapolated from 10 days"));
  EXPECT_THAT(to_json_line(seen.at("text")), HasSubstr("other has no rate of return"));
}

TEST_F(Owner, SweepsSizesWithTheirCosts) {
  const Finished run =
      Process(command("hppsolve_fake", {"sweep", folder_ / "case.toml", "--out", folder_ / "out", "--policy",
                                        "forecast", "--vary", "plant.wind.capacity_mw=3,4"}))
          .wait();
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_THAT(folder_.read("out/sweep.csv"), HasSubstr(",npv_eur,irr,payback_years,battery_full_cycles,"));
  // The fake scheme earns 3,078 EUR in its ten days, with any wind farm.
  EXPECT_THAT(run.out, testing::ContainsRegex(" -1,186,530\n.* -1,286,530\n"));
  const std::string warning = "rests on less than a year";
  EXPECT_THAT(run.out, HasSubstr(warning));
  SKIP_WITHOUT_BROWSER();
  EXPECT_THAT(to_json_line(ask_page(folder_ / "out/report.html", R"(return texts(".alert");)")), HasSubstr(warning));
}

TEST_F(Owner, IsToldOfMistakes) {
  for (const auto& [setting, message] : {std::pair("economics.discount_rate=7", "from -0.5 to 1"),
                                         std::pair("economics.wind.capital_eur_per_kw=1", "capital_eur_per_mw"),
                                         std::pair("economics.inflation=[]", "economics.inflation: should have 1 to"),
                                         std::pair("economics={life_years=3}", "economics.discount_rate")}) {
    const Finished run = backtest("out", {"--set", setting});
    EXPECT_EQ(run.status, 2);
    EXPECT_THAT(run.err, HasSubstr(message));
  }
}

}  // namespace
}  // namespace hpp::test
