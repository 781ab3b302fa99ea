#include "markets/capacity/response.h"

#include <gtest/gtest.h>

namespace hpp::test {
namespace {

// A battery of 10 MW and 20 MWh that loses a fifth of what it discharges, in quarter-hours, under the usual rules.
class CallResponse : public testing::Test {
 protected:
  Delivery follow(double level_mwh, const Dispatch& schedule = {}) {
    start_.plant.battery.soc_start = level_mwh / 20;
    Delivery delivery{step_, portfolio_, {}, schedule};
    follow_calls(markets_, start_, 0.25, portfolio_.reserves, delivery);
    return delivery;
  }
  HeldReserves& held() { return portfolio_.reserves[step_]; }

  ReserveMarkets markets_{CapacityRules{.backing = {1.25, 0.25, 1}}, CapacityRules{.backing = {1, 1, 1}}};
  DayStart start_{{{20, 20}, {.energy_mwh = 20, .charge_mw = 10, .discharge_mw = 10, .discharge_efficiency = 0.8}}};
  Portfolio portfolio_{8};
  int step_ = 0;
};

TEST_F(CallResponse, CallsComeOnTopOfTheSchedule) {
  held() = {.mw = {2, {4, 3}}, .called = {{0, 0.5}, {0.75, 0}}};
  const Delivery done = follow(10, {{.battery_mw = 2}});
  EXPECT_DOUBLE_EQ(done.dispatch.assets.battery_mw, 2 - 1 + 3);
  EXPECT_DOUBLE_EQ(done.dispatch.assets.battery_mwh, 10 - 0.25 * 4 / 0.8);
  EXPECT_DOUBLE_EQ(done.duty.called_mw, 2);
  EXPECT_FALSE(done.dispatch.violation);
}

TEST_F(CallResponse, WhatIsMissingComesFromTheDearestReserveFirst) {
  held() = {.mw = {4, {5, 0}}, .price = {20, {10, 0}}};
  EXPECT_DOUBLE_EQ(follow(15, {{.battery_mw = 1}}).missing_mw.fcr, 1 / 1.25);
  held().price.afrr.up = 30;
  EXPECT_DOUBLE_EQ(follow(15, {{.battery_mw = 1}}).missing_mw.afrr.up, 1);
  // 5 MWh in the cells deliver 4, and the reserves need 6. All of FCR makes up for only 1 of that.
  held().price.afrr.up = 10;
  const Delivery low = follow(5);
  EXPECT_DOUBLE_EQ(low.missing_mw.fcr, 4);
  EXPECT_DOUBLE_EQ(low.missing_mw.afrr.up, 1);
  EXPECT_DOUBLE_EQ(low.dispatch.shortfall_mw, 5);
}

TEST_F(CallResponse, EnergyThatACallUsedIsMissedOnlyAfterTheRecoveryTime) {
  held() = {.mw = {0, {8, 0}}, .called = {{}, {1, 0}}};
  EXPECT_EQ(follow(10).dispatch.shortfall_mw, 0);
  for (step_ = 1; step_ <= 4; ++step_) {
    held().mw.afrr.up = 8;
    EXPECT_NEAR(follow(7.5).dispatch.shortfall_mw, step_ < 4 ? 0 : 2, 1e-9) << step_;
  }
}

TEST_F(CallResponse, AnEmptyBatteryOrASpentCycleLimitLeavesEnergyUndelivered) {
  held() = {.mw = {0, {8, 0}}, .called = {{}, {1, 0}}};
  const Delivery empty = follow(1.25);
  EXPECT_DOUBLE_EQ(empty.undelivered_mw, 4);
  EXPECT_DOUBLE_EQ(empty.duty.called_mw, 4);
  start_.plant.battery.cycles_per_day = 1;
  start_.drawn_mwh = 19.375;
  EXPECT_DOUBLE_EQ(follow(15).undelivered_mw, 6);
}

TEST_F(CallResponse, TheElectrolyzerBacksNoMoreThanItsLoadAllows) {
  start_.plant.electrolyzer = {{{1, 20}, {5, 80}}};
  held() = {.mw = {0, {13, 0}}, .called = {{}, {0.5, 0}}};
  const Delivery done = follow(20, {.assets = {.state = ElectrolyzerState::on, .electrolyzer_mw = 3},
                                    .load_mw = 3,
                                    .electrolyzer_reserve_mw = {4, 0}});
  EXPECT_DOUBLE_EQ(done.dispatch.electrolyzer_reserve_mw.up, 2);
  EXPECT_DOUBLE_EQ(done.dispatch.assets.electrolyzer_mw, 2);
  EXPECT_DOUBLE_EQ(done.dispatch.assets.hydrogen_kg, 0.25 * 35);
  EXPECT_DOUBLE_EQ(done.dispatch.assets.battery_mw, 5.5);
  EXPECT_DOUBLE_EQ(done.dispatch.shortfall_mw, 1);
}

TEST_F(CallResponse, TheGridLimitsHeadroomToo) {
  held() = {.mw = {0, {5, 0}}, .called = {{}, {1, 0}}};
  const Delivery done = follow(15, {{.generation_mw = 18}});
  EXPECT_DOUBLE_EQ(done.dispatch.shortfall_mw, 3);
  EXPECT_DOUBLE_EQ(done.undelivered_mw, 3);
}

}  // namespace
}  // namespace hpp::test
