#include <gmock/gmock.h>

#include "embedded/embedded.h"
#include "markets/regulating/regulating.h"
#include "support/process.h"
#include "support/refusal.h"
#include "support/scheme_day.h"

namespace hpp::test {
namespace {

using testing::HasSubstr;

SchemeDay regulating_day(std::vector<std::string> overrides = {}, const char* date = "2024-03-20",
                         const std::vector<std::string>& without = {}) {
  static const std::string toml(embedded_file("regulating.toml"));
  overrides.insert(overrides.begin(), {"backtest.history_days=30", "solver.gap=0.1"});
  return SchemeDay(toml, overrides, date, without);
}

std::vector<double> steps_before(const DayResult& result, const char* column, int end) {
  const std::vector<double>& values = result.steps.at(column);
  return {values.begin(), values.begin() + end};
}

TEST(RegulatingScheme, CallsTheDirectionWithTheLargerVolumeIfItsPriceMoved) {
  HandMadeDay day(1, std::vector<ActualStep>(5));
  day.put(Series::day_ahead_price, {50, 50, 50, 50, 50});
  day.put(Series::regulating_up_price, {60, 60, 50, 60, 60});
  day.put(Series::regulating_down_price, {40, 40, 40, 50, 40});
  day.put(Series::regulating_up_volume, {9, 1, 9, 1, 5});
  day.put(Series::regulating_down_volume, {1, 9, 1, 9, 5});
  std::vector<Call> calls(5);
  for (int t = 0; t < 5; ++t) calls[t] = real_call(day.real, t);
  EXPECT_THAT(calls, testing::ElementsAre(Call::up, Call::down, Call::none, Call::none, Call::none));
}

TEST(RegulatingScheme, SettlesAFailedCall) {
  DayStart start;
  start.plant.battery.wear_cost_eur_per_mwh = 8;
  HandMadeDay day(1, {{.day_ahead_price = 50, .surplus_price = 45, .shortage_price = 70}});
  day.put(Series::day_ahead_price, {50});
  day.put(Series::regulating_up_price, {70});
  day.put(Series::regulating_down_price, {45});
  day.put(Series::regulating_up_volume, {9});
  day.put(Series::regulating_down_volume, {0});
  day.portfolio.day_ahead_mw = {11};
  day.portfolio.regulating = {{9, 5, 6}};
  const RegulatingMarket market({5, 20});
  const DayResult result = day.settle(start, {{{.generation_mw = 10, .battery_mw = 2}}}, &market);
  EXPECT_EQ(result.totals.at("profit_eur"), 11 * 50 + 5 * 70 - 4 * 70 - 2 * 20 - 2 * 8);
  EXPECT_EQ(result.totals.at("failed_hours"), 1);
  EXPECT_EQ(result.totals.at("violations"), 1);
}

TEST(RegulatingScheme, DecidesNothingOnWhatWasNotYetKnown) {
  const DayResult plain = regulating_day().run("robust");
  const auto disturbed_at = [&](int hour) {
    SchemeDay day = regulating_day();
    day.disturb_from(day.calendar().start(day.day) + Time{hour} * kHour);
    return day.run("robust");
  };
  EXPECT_EQ(disturbed_at(-12).steps.at("day_ahead_mw"), plain.steps.at("day_ahead_mw"));
  const DayResult evening = disturbed_at(-2);
  const DayResult noon = disturbed_at(12);
  for (const char* column : {"plan_mw", kUpOfferColumn, kDownOfferColumn, "interval_low_mw"}) {
    EXPECT_EQ(steps_before(evening, column, 13), steps_before(plain, column, 13)) << column;
    EXPECT_EQ(noon.steps.at(column), plain.steps.at(column)) << column;
  }
  EXPECT_NE(evening.steps.at("plan_mw"), plain.steps.at("plan_mw"));
  EXPECT_EQ(steps_before(noon, "battery_mw", 12), steps_before(plain, "battery_mw", 12));
  EXPECT_EQ(steps_before(disturbed_at(17), "battery_mw", 17), steps_before(plain, "battery_mw", 17));
}

// Without the noon update the intervals do not depend on the day's wind, so that can be put on their lower edge.
TEST(RegulatingScheme, DeliversEveryCallAtTheEdgeOfTheInterval) {
  double called_hours = 0;
  for (const char* date : {"2024-03-31", "2024-10-27"}) {
    SchemeDay day = regulating_day({"policy.robust.noon_update=false"}, date);
    const std::vector<double> low_mw = day.run("robust").steps.at("interval_low_mw");
    const Steps steps = day.calendar().steps(day.day);
    for (int t = 0; t < steps.count; ++t)
      day.change(Series::wind_actual, steps[t], [&](double) { return low_mw[t] / 50; });
    const DayResult result = day.run("robust");
    EXPECT_EQ(result.totals.at("failed_hours"), 0) << date;
    EXPECT_LT(result.totals.at("end_shortfall_mwh"), 1e-6) << date;
    called_hours += result.totals.at("called_hours");
  }
  EXPECT_GT(called_hours, 0);
}

TEST(RegulatingScheme, PerfectEarnsMostWithAnyPlant) {
  const std::vector<std::pair<Words, Words>> plants{
      {{}, {}},
      {{}, {"battery"}},
      {{"plant.grid.import_mw=10"}, {"wind"}},
      {{"plant.grid.import_mw=10", "plant.grid.import_tariff_eur_per_mwh=5", "plant.solar.capacity_mw=20",
        "plant.battery.self_discharge_per_day=0.1"},
       {}},
      {{"step_minutes=30"}, {}}};
  for (auto [overrides, without] : plants) {
    overrides.emplace_back("solver.effort=0.02");
    SchemeDay day = regulating_day(overrides, "2024-03-21", without);
    const DayResult perfect = day.run("perfect");
    EXPECT_EQ(perfect.totals.at("failed_hours"), 0);
    EXPECT_NEAR(perfect.totals.at("profit_eur"), perfect.totals.at("planned_eur"), 0.1);
    for (const char* policy : {"robust", "all_activated"}) {
      EXPECT_LT(day.run(policy).totals.at("profit_eur"), perfect.totals.at("profit_eur")) << policy;
    }
  }
}

TEST(RegulatingScheme, RefusesWhatItCannotHonour) {
  const auto refused = [](const std::string& setting) { return refusal([&] { regulating_day({setting}); }); };
  EXPECT_THAT(refused("plant.electrolyzer={curve=[[1,20],[5,90]],hydrogen_eur_per_kg=3}"),
              HasSubstr("leave out [plant.electrolyzer]"));
  EXPECT_THAT(refused("policy.robust.confidence=50"), HasSubstr("policy.robust.confidence"));
  EXPECT_THAT(refused("policy.all_activated.premium_weight=1"), HasSubstr("premium_weight"));
  SchemeDay day = regulating_day({"backtest.history_days=5"});
  EXPECT_THAT(day.policy("robust").lacks(day.data, day.day).value_or(""), HasSubstr("too little history"));
}

TEST(RegulatingScheme, RunsEveryCommandAndGivesTheSameBytesOnAnyRanks) {
  const TempFolder folder;
  ASSERT_EQ(run_hppsolve({"init", folder / "case", "--scheme", "regulating"}).status, 0);
  const auto run = [&](const std::string& name, const Words& options, int ranks = 0) {
    Words words{name, folder / "case/case.toml", "--set", "backtest.history_days=20", "--gap", "0.1"};
    words.insert(words.end(), options.begin(), options.end());
    const Finished finished = run_hppsolve(words, ranks);
    EXPECT_EQ(finished.status, 0) << finished.err;
    return finished.out;
  };
  run("backtest", {"--from", "2024-04-07", "--out", folder / "alone"});
  run("backtest", {"--from", "2024-04-07", "--out", folder / "teams", "--team-size", "2"}, 3);
  EXPECT_EQ(comparable_results(folder / "teams"), comparable_results(folder / "alone"));
  EXPECT_THAT(folder.read("alone/report.html"), HasSubstr("regulating_up_mw"));
  EXPECT_THAT(run("bid", {"--day", "2024-04-08"}), testing::AllOf(HasSubstr("regulating_down_mw"), HasSubstr("22:00"),
                                                                  HasSubstr("worst case with premiums")));
  run("sweep", {"--from", "2024-04-07", "--policy", "robust", "--out", folder / "sweep", "--vary",
                "policy.robust.confidence=0.5,0.9"});
}

}  // namespace
}  // namespace hpp::test
