#include <gmock/gmock.h>

#include <numeric>

#include "support/refusal.h"
#include "trading/reserve_day.h"

namespace hpp::test {
namespace {

double sum_of(const std::vector<double>& values) { return std::accumulate(values.begin(), values.end(), 0.0); }

TEST(RealPlant, ClosesItsEnergyBalanceAndPaysItsCosts) {
  ReserveDay reserve({"plant.battery.charge_efficiency=0.9", "plant.battery.discharge_efficiency=0.8",
                      "plant.battery.self_discharge_per_day=0.1", "plant.battery.wear_cost_eur_per_mwh=2",
                      "plant.electrolyzer.curve=[[0.5, 10], [1, 20], [3, 54]]", "plant.electrolyzer.water_eur_per_m3=5",
                      "plant.grid.import_tariff_eur_per_mwh=7", "market.partial_activation=true",
                      "policy.stochastic.cvar={level=0.8, weight=0.5}", "policy.robust.guarantee='causal'"});
  for (const NamedPolicy& policy : reserve.source.policies) {
    SCOPED_TRACE(policy.name);
    const DayResult result = reserve.run(policy.name);
    double level_mwh = 2;
    double cycled_mwh = 0;
    double imported_mwh = 0;
    for (int step = 0; step < 24; ++step) {
      const auto at = [&](const char* column) { return result.steps.at(column)[step]; };
      const double battery_mw = at("battery_mw");
      level_mwh = std::pow(0.9, 1.0 / 24) * level_mwh - (battery_mw > 0 ? battery_mw / 0.8 : battery_mw * 0.9);
      EXPECT_NEAR(at("battery_mwh"), level_mwh, 1e-6);
      const double export_mw = at("generation_mw") + battery_mw - at("electrolyzer_mw");
      const double called_mw = at("activation") * at(at("activation") > 0 ? "reserve_up_mw" : "reserve_down_mw");
      EXPECT_NEAR(export_mw, at("day_ahead_mw") + called_mw + at("imbalance_mw"), 1e-6);
      cycled_mwh += std::abs(battery_mw);
      imported_mwh += std::max(0.0, -export_mw);
    }
    EXPECT_NEAR(result.totals.at("wear_cost_eur"), 2 * cycled_mwh, 1e-6);
    EXPECT_NEAR(result.totals.at("tariff_eur"), -7 * imported_mwh, 1e-6);
    EXPECT_NEAR(result.totals.at("water_cost_eur"), 0.05 * sum_of(result.steps.at("hydrogen_kg")), 1e-6);
    EXPECT_EQ(result.totals.contains("covered"), policy.name == "robust");
    EXPECT_TRUE(policy.name != "perfect" || result.totals.at("violations") == 0);
  }
}

TEST(RealPlant, DeliversItsDailyMinimumEvenAtALoss) {
  ReserveDay reserve({"plant.electrolyzer.hydrogen_eur_per_kg=0.1", "plant.electrolyzer.daily_minimum_kg=300",
                      "plant.hydrogen_storage={capacity_kg=200, start_kg=150, end_kg=20, outflow_kg_per_h=4}",
                      "policy.stochastic.paths=1", "policy.robust.guarantee='causal'"});
  for (const char* policy : {"perfect", "robust"}) {
    SCOPED_TRACE(policy);
    const DayResult result = reserve.run(policy);
    double stored_kg = 150;
    for (const double after_kg : result.steps.at("hydrogen_stored_kg")) {
      EXPECT_LE(stored_kg - after_kg, 4 + 1e-6);
      stored_kg = after_kg;
    }
    const double delivered_kg = sum_of(result.steps.at("hydrogen_kg")) + 150 - stored_kg;
    EXPECT_GE(delivered_kg, 300 - 1e-3);
    EXPECT_NEAR(result.totals.at("hydrogen_eur"), 0.1 * delivered_kg, 1e-6);
    EXPECT_EQ(result.totals.at("hydrogen_missing_kg"), 0);
    EXPECT_TRUE(!result.totals.contains("covered") || result.totals.at("covered") == 0);
  }
  EXPECT_THAT(reserve.bid("robust").assumptions, testing::Contains(testing::HasSubstr("outside the causal guarantee")));
}

TEST(ReserveBlocks, FollowTheLocalClockAndHaveAPriceEach) {
  for (const auto& [date, first_steps] : {std::pair("2024-03-31", 3), {"2024-10-27", 5}}) {
    ReserveDay reserve({"market.reserve_block_hours=4"}, date);
    const Time start = reserve.source.setup.calendar.start(reserve.day);
    reserve.change(Series::reserve_up_price, reserve.source.setup.calendar.span(reserve.day),
                   [](double) { return -900; });
    reserve.change(Series::reserve_up_price, {start + first_steps * kHour, start + (first_steps + 4) * kHour},
                   [](double) { return 900; });
    EXPECT_EQ(reserve.bid("forecast").problem.at("prices").at("reserve_steps"),
              Value(std::vector<double>{1.0 * first_steps, 4, 4, 4, 4, 4}));
    const DayResult result = reserve.run("forecast");
    const std::vector<double>& up_mw = result.steps.at("reserve_up_mw");
    EXPECT_GT(up_mw[first_steps], 0);
    EXPECT_EQ(up_mw[first_steps + 3], up_mw[first_steps]);
    EXPECT_EQ(sum_of(up_mw), 4 * up_mw[first_steps]);
    EXPECT_EQ(result.steps.at("reserve_up_price")[first_steps], 900);
  }
  const Value hourly = ReserveDay({"market.reserve_block_hours=1"}, "2024-10-27").bid("forecast").problem;
  EXPECT_EQ(hourly.at("prices").at("reserve_steps"), Value(std::vector<double>(25, 1)));
}

TEST(RealPlant, IsRefusedWhereTheSchemeCannotHonourIt) {
  for (const auto& [change, cause] :
       {std::pair{"plant.battery.charge_curve=[[0, 1], [1, 0]]", "cannot plan with plant.battery.charge_curve"},
        {"plant.hydrogen_storage={capacity_kg=9, end_kg=5}", "end_kg is above start_kg"},
        {"plant.battery.charge_efficiency=92", "charge_efficiency"},
        {"plant.electrolyzer.daily_minimum_kg=2000", "cannot be met"},
        {"market.reserve_block_hours=5", "should divide a day"},
        {"policy.robust.guarantee='casual'", "causal"}}) {
    const std::vector<std::string> overrides{change};
    EXPECT_THAT(refusal([&] { ReserveDay{overrides}; }), testing::HasSubstr(cause));
  }
}

}  // namespace
}  // namespace hpp::test
