#include <gtest/gtest.h>

#include "support/scheme_day.h"

namespace hpp::test {
namespace {

// It starts with 5 MWh and 100 kg.
Plant stocked_plant() {
  return {{10, 10},
          {.energy_mwh = 10, .charge_efficiency = 0.8, .discharge_efficiency = 0.5},
          Electrolyzer{.hydrogen_eur_per_kg = 3},
          HydrogenStorage{.capacity_kg = 200, .start_kg = 100}};
}

// Two idle steps at these prices, which end at these levels.
DayResult day_ending_at(const DayStart& start, double end_mwh, double end_kg, std::pair<double, double> prices) {
  const Dispatch idle{{.battery_mwh = end_mwh, .stored_kg = end_kg}};
  return HandMadeDay(0.25, {{.day_ahead_price = prices.first}, {.day_ahead_price = prices.second}})
      .settle(start, {idle, idle});
}

TEST(Refill, BuysEnergyAtTheMeanPriceThroughTheChargingLoss) {
  const DayResult day = day_ending_at({stocked_plant()}, 3, 100, {-20, 100});
  EXPECT_DOUBLE_EQ(day.totals.at("level_cost_eur"), 100);  // 2 MWh take 2.5, at 40 EUR
  EXPECT_DOUBLE_EQ(day.totals.at("profit_eur"), -100);
  EXPECT_DOUBLE_EQ(day.totals.at("second_stage_eur"), -100);
  EXPECT_EQ(day.steps.at("profit_eur"), (std::vector<double>{0, -100}));
}

TEST(Refill, TakesBackWhatTheTankWasSoldFor) {
  const DayResult day = day_ending_at({stocked_plant()}, 5, 40, {50, 50});
  EXPECT_DOUBLE_EQ(day.totals.at("hydrogen_eur"), 180);
  EXPECT_DOUBLE_EQ(day.totals.at("level_cost_eur"), 180);
  EXPECT_DOUBLE_EQ(day.totals.at("profit_eur"), 0);
}

TEST(Refill, NeverPaysThePlant) {
  EXPECT_EQ(day_ending_at({stocked_plant()}, 3, 100, {20, -100}).totals.at("level_cost_eur"), 0);
  EXPECT_EQ(day_ending_at({stocked_plant()}, 9, 150, {50, 50}).totals.at("level_cost_eur"), 0);
  EXPECT_DOUBLE_EQ(day_ending_at({stocked_plant()}, 9, 90, {50, 50}).totals.at("level_cost_eur"), 30);
}

TEST(Refill, IsNotNeededWhenLevelsAreCarriedOver) {
  const DayStart start{.plant = stocked_plant(), .carries_over = true};
  EXPECT_EQ(day_ending_at(start, 3, 40, {50, 50}).totals.at("level_cost_eur"), 0);
}

TEST(ClosingTotals, CountEnergyAndCyclesInHoursAndInQuarters) {
  for (const double hours : {1.0, 0.25}) {
    HandMadeDay made(hours, {{.available_mw = 10}, {.available_mw = 3}});
    made.portfolio.day_ahead_mw = {4, 2};
    const DayResult day = made.settle(
        {stocked_plant()}, {{{.generation_mw = 6, .battery_mw = 1}}, {{.generation_mw = 2, .battery_mw = -2}}});
    EXPECT_DOUBLE_EQ(day.totals.at("generated_mwh"), 8 * hours);
    EXPECT_DOUBLE_EQ(day.totals.at("curtailed_mwh"), 5 * hours);
    EXPECT_DOUBLE_EQ(day.totals.at("imbalance_mwh"), 5 * hours);     // 3 MW over, then 2 short
    EXPECT_DOUBLE_EQ(day.totals.at("battery_cycles"), 0.2 * hours);  // 1 MW draws 2 from the cells
  }
}

TEST(ClosingTotals, CallAGapWideAboveFivePercentOrWithoutABound) {
  const auto wide = [](std::optional<double> gap) {
    DayBook book({}, 1);
    book.put("imbalance_mw", 0);
    book.end_step({}, false, {});
    return std::move(book).close(1, gap).totals.at("wide_gap");
  };
  EXPECT_EQ(wide(0.05), 0);
  EXPECT_EQ(wide(0.051), 1);
  EXPECT_EQ(wide(std::nullopt), 1);
}

}  // namespace
}  // namespace hpp::test
