#include <gmock/gmock.h>

#include "intraday/intraday_day.h"
#include "support/refusal.h"

namespace hpp::test {
namespace {

using testing::Each;
using testing::HasSubstr;
using testing::Optional;

constexpr const char* kElectrolyzer =
    "plant.electrolyzer={curve=[[0.5,10],[2,36]],standby_mw=0.05,start_cost_eur=20,hydrogen_eur_per_kg=3,"
    "daily_minimum_kg=200}";

struct IntradayVariant {
  const char* name;
  std::vector<std::string> overrides;
  const char* date = "2024-03-20";
  std::vector<std::string> without;
  double price_shift = 0;
  bool keeps_promises = true;
};

void expect_physical(const DayResult& result, const Plant& plant, double hours) {
  const Battery& battery = plant.battery;
  double level = battery.start_mwh();
  for (size_t step = 0; step < result.steps.at("profit_eur").size(); ++step) {
    const auto at = [&](const char* column) { return result.steps.at(column).at(step); };
    const double output = at("battery_mw");
    EXPECT_TRUE(output <= battery.discharge_mw + 1e-6 && -output <= battery.most_charge_mw(level, hours) + 1e-6);
    EXPECT_NEAR(level = battery.level_after_mwh(level, output, hours), at("battery_mwh"), 1e-6) << "one way at a time";
    EXPECT_TRUE(level >= battery.min_mwh() - 1e-6 && level <= battery.max_mwh() + 1e-6);
    EXPECT_TRUE(at("generation_mw") >= -1e-6 && at("generation_mw") <= at("available_mw") + 1e-6);
    const double exchange = at("generation_mw") + output - at("electrolyzer_mw");
    for (const double mw : {exchange, at("day_ahead_mw"), at("day_ahead_mw") + at("intraday_mw")})
      EXPECT_TRUE(mw <= plant.grid.export_mw + 1e-6 && -mw <= plant.grid.import_mw + 1e-6) << mw;
    EXPECT_NEAR(at("imbalance_mw"), exchange - at("day_ahead_mw") - at("intraday_mw"), 1e-9);
    EXPECT_EQ(at("day_ahead_mw"), result.steps.at("day_ahead_mw")[step - step % static_cast<int>(1 / hours)]);
  }
  EXPECT_TRUE(level >= battery.end_mwh() - 1e-6 || result.totals.at("violations") > 0);
}

class IntradayPlants : public testing::TestWithParam<IntradayVariant> {};

TEST_P(IntradayPlants, EveryMethodPlaysAPhysicalDayAndNoneBeatsPerfect) {
  const IntradayVariant& variant = GetParam();
  IntradayDay market(variant.overrides, variant.date, variant.without);
  for (const SeriesInfo& about : all_series()) {
    if (about.unit != Unit::eur_per_mwh || variant.price_shift == 0) continue;
    market.change(about.series, market.data[about.series].span(),
                  [&](double price) { return price + variant.price_shift; });
  }
  const Steps steps = market.calendar().steps(market.day);
  const Plant& plant = market.source.setup.plant;
  const std::map<std::string, double> best = market.run("perfect").totals;
  EXPECT_TRUE(best.at("violations") == 1 || std::abs(best.at("profit_eur") - best.at("planned_eur")) < 1e-4);
  for (const NamedPolicy& policy : market.source.policies) {
    SCOPED_TRACE(policy.name);
    const DayResult result = market.run(policy.name);
    const bool bare = policy.name == "generation_only";
    expect_physical(result, bare ? Plant{plant.grid} : plant, steps.hours());
    for (const auto& [name, values] : result.steps) EXPECT_EQ(values.size(), steps.count) << name;
    EXPECT_TRUE(result.totals.at("profit_eur") <= best.at("profit_eur") + 1e-4 || best.at("violations") == 1);
    EXPECT_TRUE(result.totals.at("violations") == 0 || !variant.keeps_promises);
  }
}

INSTANTIATE_TEST_SUITE_P(
    Intraday, IntradayPlants,
    testing::Values(
        IntradayVariant{"spring", {"plant.grid.import_tariff_eur_per_mwh=12"}, "2024-03-31"},
        IntradayVariant{"autumn_by_half_hours", {"step_minutes=30"}, "2024-10-27"},
        IntradayVariant{"negative_prices", {"plant.battery.wear_cost_eur_per_mwh=0"}, "2024-03-20", {}, -90},
        IntradayVariant{"narrow_grid", {"plant.grid={export_mw=1.5,import_mw=0}"}, "2024-03-20", {}, 0, false},
        IntradayVariant{"leaking_and_slow_to_fill",
                        {"plant.battery.self_discharge_per_day=0.1",
                         "plant.battery.charge_curve=[[0,1],[0.5,1],[1,0.2]]", "plant.battery.soc_end=0.9"}},
        IntradayVariant{"battery_alone", {}, "2024-03-20", {"wind", "solar"}},
        IntradayVariant{"no_battery", {}, "2024-06-01", {"battery"}},
        IntradayVariant{"hydrogen",
                        {kElectrolyzer, "plant.hydrogen_storage={capacity_kg=50,compressor_kwh_per_kg=1}",
                         "policy.rule.method=forecast"}},
        IntradayVariant{"hydrogen_without_imports",
                        {kElectrolyzer, "plant.grid.import_mw=0", "policy.rule.method=forecast"},
                        "2024-06-01",
                        {"wind"},
                        0,
                        false}),
    [](const auto& test) { return test.param.name; });

TEST(Intraday, TradesOnlyTheStepsThatHaveAPrice) {
  IntradayDay market;
  const Steps steps = market.calendar().steps(market.day);
  const DayResult without = IntradayDay({"market.intraday_trading=false"}).run("forecast");
  EXPECT_THAT(without.steps.at("intraday_mw"), Each(0));
  market.change(Series::intraday_price, {steps.start, steps[12].start}, [](double) { return kMissing; });
  for (const NamedPolicy& policy : market.source.policies) {
    const std::vector<double> trades = market.run(policy.name).steps.at("intraday_mw");
    EXPECT_THAT(std::vector(trades.begin(), trades.begin() + 12), Each(0)) << policy.name;
    EXPECT_NE(trades[12], 0) << policy.name;
  }
  market.change(Series::intraday_price, {steps[15].end - kHour / 4, steps[15].end}, [](double) { return kMissing; });
  EXPECT_THAT(market.policy("forecast").lacks(market.data, market.day), Optional(HasSubstr("complete intraday_price")));
  market.data[Series::intraday_price] = {};
  EXPECT_EQ(market.run("forecast").totals, without.totals);
}

TEST(Intraday, AnExactIntradayForecastLeavesNoImbalance) {
  IntradayDay market({"market.imbalance_forecast=mean"}, "2024-03-20", {"solar", "battery"});
  market.data[Series::wind_intraday_forecast] = market.data[Series::wind_actual];
  market.set(Series::intraday_price, 60);
  for (const char* policy : {"forecast", "stochastic", "rule"})
    EXPECT_THAT(market.run(policy).steps.at("imbalance_mw"), Each(testing::DoubleNear(0, 0.02))) << policy;
}

TEST(Intraday, TheRuleActsOnPricesBeyondTheMeansOfNightAndDay) {
  IntradayDay market({"market.intraday_trading=false"}, "2024-03-20", {"wind", "solar"});
  for (Day past = market.day - 20; past < market.day; ++past) {
    const Steps hours = market.calendar().steps(past);
    market.change(Series::day_ahead_price, hours.span(), [](double) { return 20; });
    market.change(Series::day_ahead_price, {hours[6].start, hours[22].start}, [](double) { return 40; });
  }
  market.set(Series::day_ahead_price_forecast, 30);
  const Steps hours = market.calendar().steps(market.day);
  market.change(Series::day_ahead_price_forecast, hours[3], [](double) { return 19; });
  market.change(Series::day_ahead_price_forecast, {hours[8].start, hours[12].start}, [](double) { return 41; });
  std::vector<double> expected(24);
  expected[3] = -2;  // to 3.8 MWh
  expected[8] = 2;
  expected[9] = 3.8 * 0.9 - 2;
  expected[22] = 2 - 2 / 0.9;  // back to the end level, as late as can be
  expected[23] = -2;
  EXPECT_THAT(market.run("rule").steps.at("day_ahead_mw"), testing::Pointwise(testing::DoubleNear(1e-9), expected));
}

TEST(Intraday, TheDispatchAnswersTheLatestImbalancePriceIfAsked) {
  for (const std::string forecast : {"latest", "mean"}) {
    IntradayDay market({"market.imbalance_forecast=" + forecast, "market.intraday_trading=false"});
    const Span hour = market.calendar().steps(market.day)[1];
    const double before = market.run("forecast").steps.at("imbalance_mw")[2];
    for (const Series series : {Series::imbalance_surplus_price, Series::imbalance_shortage_price})
      market.change(series, hour, [](double) { return -9000; });
    const double after = market.run("forecast").steps.at("imbalance_mw")[2];
    EXPECT_TRUE(forecast == "latest" ? after < before - 0.1 : after == before) << forecast;
  }
}

TEST(Intraday, ReplaysFromTheLevelThatYesterdayLeftAndBidsWithoutIt) {
  struct EmptyBattery : Past {
    DayStart start(const Plant& built) const override {
      Plant plant = built;
      plant.battery.soc_start = 0;
      return {plant};
    }
  } past;
  IntradayDay market;
  for (const char* policy : {"forecast", "stochastic", "rule"}) {
    const DayResult result = market.run(policy, past);
    const DayResult usual = market.run(policy);
    expect_physical(result, past.start(market.source.setup.plant).plant, 1);
    EXPECT_EQ(result.steps.at("day_ahead_mw"), usual.steps.at("day_ahead_mw"));
    EXPECT_EQ(result.steps.at("intraday_mw")[0], usual.steps.at("intraday_mw")[0]) << "it closed before midnight";
  }
}

TEST(Intraday, RefusesWhatItCannotDo) {
  EXPECT_THAT(refusal([] { IntradayDay({kElectrolyzer}); }),
              HasSubstr("policy.rule: the method price_rule has no rule"));
  EXPECT_THAT(refusal([] { IntradayDay({"policy.forecast.cvar={weight=1}"}); }), HasSubstr("policy.forecast.cvar"));
  EXPECT_THAT(refusal([] { IntradayDay({"policy.stochastic.cvar.level=1"}); }), HasSubstr("cvar.level"));
  IntradayDay market;
  market.change(Series::imbalance_price, market.data[Series::imbalance_price].span(), [](double) { return kMissing; });
  market.change(Series::imbalance_surplus_price, {0, market.calendar().start(market.day - 1)},
                [](double) { return kMissing; });
  EXPECT_THAT(refusal([&] { market.bid("forecast"); }), HasSubstr("12 hours of imbalance and day-ahead prices"));
}

}  // namespace
}  // namespace hpp::test
