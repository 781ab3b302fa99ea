#include <gmock/gmock.h>

#include <numeric>

#include "markets/afrr/afrr.h"
#include "support/refusal.h"
#include "trading/reserve_day.h"

namespace hpp::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Optional;

TEST(Activation, NeedsTheReserveThePriceAndTheShare) {
  Balancing market{.up_price = 60, .down_price = -1, .share_up = 0.1, .share_down = 0.3};
  EXPECT_EQ(called_share(market, 50, {0.1}, true, true), -1);
  EXPECT_EQ(called_share(market, 50, {0.1}, true, false), 1);
  EXPECT_EQ(called_share(market, 50, {0.2}, true, false), 0);
  market.down_price = 0;
  EXPECT_EQ(called_share(market, 50, {0.1}, true, true), 1);
  market.up_price = 50;
  EXPECT_EQ(called_share(market, 50, {0.1}, true, true), 0);
  market = {.up_price = 60, .down_price = -1, .regulation_state = 2};
  EXPECT_EQ(called_share(market, 50, {0.1}, true, true), 0);
  market.regulation_state = -1;
  EXPECT_EQ(called_share(market, 50, {0.1}, true, true), -1);
}

TEST(Settlement, AddsUpAsByHand) {
  HandMadeDay day(0.5, {{{}, 0, 50, 10, 90}, {{}, 0, 20, 10, 90}});
  day.put(Series::activation_up_price, {200, kMissing});
  day.put(Series::activation_down_price, {kMissing, -30});
  day.put(Series::regulation_state, {1, -1});
  day.portfolio.day_ahead_mw = {4, -2};
  day.portfolio.reserve_up_mw = {2, 2};
  day.portfolio.reserve_down_mw = {3, 3};
  day.portfolio.reserve_prices = {{2, 100, 40}};
  const Plant plant{.electrolyzer = Electrolyzer{.start_cost_eur = 7, .hydrogen_eur_per_kg = 3}};
  const std::vector<Dispatch> played{
      {{.generation_mw = 4, .battery_mw = 1}, true},
      {{.generation_mw = 1, .state = ElectrolyzerState::on, .electrolyzer_mw = 4, .hydrogen_kg = 30}}};
  const AfrrMarket afrr({});
  const std::map<std::string, double> totals = day.settle({plant}, played, &afrr).totals;
  EXPECT_EQ(totals.at("first_stage_eur"), (4 * 50 - 2 * 20) / 2 + 2 * 100 + 3 * 40);
  EXPECT_EQ(totals.at("activation_eur"), (2 * 200 + 3 * 30) / 2);
  EXPECT_EQ(totals.at("imbalance_eur"), (-1 * 90 + 2 * 10) / 2);
  EXPECT_EQ(totals.at("profit_eur"), 400 + 245 - 35 + 90 - 7);
  EXPECT_EQ(totals.at("activations_managed"), 1);
  EXPECT_EQ(totals.at("activations_not_managed"), 1);
}

struct Variant {
  const char* name;
  std::vector<std::string> overrides;
  const char* date;
  std::vector<std::string> without;
  int steps;
};

class Plants : public testing::TestWithParam<Variant> {};

TEST_P(Plants, EveryMethodReplaysAPhysicalDay) {
  ReserveDay reserve(GetParam().overrides, GetParam().date, GetParam().without);
  const double hours = reserve.source.setup.calendar.steps(reserve.day).hours();
  for (const NamedPolicy& policy : reserve.source.policies) {
    SCOPED_TRACE(policy.name);
    const DayResult result = reserve.run(policy.name);
    const auto& steps = result.steps;
    for (const Column& column : reserve.source.scheme->columns().steps)
      ASSERT_EQ(steps.at(column.name).size(), GetParam().steps);
    double level = reserve.source.setup.plant.battery.start_mwh();
    for (int step = 0; step < GetParam().steps; ++step) {
      const auto at = [&](const char* column) { return steps.at(column)[step]; };
      EXPECT_NEAR(level -= hours * at("battery_mw"), at("battery_mwh"), 1e-6);
      EXPECT_LE(at("generation_mw"), at("available_mw") + 1e-6);
      EXPECT_TRUE(at("activation") == 0 || at("violation") == 1 || std::abs(at("imbalance_mw")) < 1e-5);
      EXPECT_EQ(at("day_ahead_mw"), steps.at("day_ahead_mw")[step - step % static_cast<int>(1 / hours)]);
    }
    const std::vector<double>& profits = steps.at("profit_eur");
    EXPECT_NEAR(std::accumulate(profits.begin(), profits.end(), 0.0), result.totals.at("profit_eur"), 1e-6);
    EXPECT_TRUE(policy.name != "perfect" || result.totals.at("violations") == 0);
  }
}

INSTANTIATE_TEST_SUITE_P(
    Reserve, Plants,
    testing::Values(
        Variant{"spring", {}, "2024-03-31", {}, 23},
        Variant{"autumn_by_quarters", {"step_minutes=15"}, "2024-10-27", {"electrolyzer"}, 100},
        Variant{"half_hours_without_battery", {"step_minutes=30"}, "2024-03-20", {"battery"}, 48},
        Variant{"solar", {"plant.solar.capacity_mw=8", "market.passive_imbalance=false"}, "2024-06-01", {"wind"}, 24},
        Variant{
            "without_generation", {"policy.stochastic.activation={patterns=2,draws=4}"}, "2024-03-20", {"wind"}, 24},
        Variant{"wind_alone", {}, "2024-03-20", {"battery", "electrolyzer"}, 24}),
    [](const auto& test) { return test.param.name; });

TEST(Reserve, ABudgetOf24HoursCoversALongDay) {
  ReserveDay reserve({"step_minutes=30", "policy.robust.budget.up=2"}, "2024-10-27", {"electrolyzer"});
  const Value budget = reserve.bid("robust").problem.at("uncertainty").at("budget");
  EXPECT_EQ(budget.at("up").number(), 4);
  EXPECT_EQ(budget.at("wind").number(), 50);
}

TEST(Reserve, HindsightForeseesTheCallsOfWhatItHolds) {
  ReserveDay reserve({"market.passive_imbalance=false"});
  const Span day = reserve.source.setup.calendar.span(reserve.day);
  for (const auto& [series, value] : {std::pair(Series::activation_up_price, 900.0),
                                      {Series::activation_down_price, -900},
                                      {Series::activated_share_up, 0.9},
                                      {Series::activated_share_down, 0.5},
                                      {Series::reserve_up_price, -500},
                                      {Series::reserve_down_price, 500}}) {
    reserve.change(series, day, [fresh = value](double) { return fresh; });
  }
  const DayResult result = reserve.run("perfect");
  EXPECT_EQ(result.totals.at("activations_managed"), 24);
  EXPECT_EQ(result.totals.at("violations"), 0);
}

TEST(Reserve, SaysWhatADayLacks) {
  ReserveDay reserve;
  EXPECT_EQ(reserve.policy("robust").lacks(reserve.data, reserve.day), std::nullopt);
  EXPECT_THAT(reserve.policy("robust").lacks(reserve.data, reserve.day - 29),
              Optional(HasSubstr("too little history")));
  EXPECT_THAT(reserve.policy("robust").lacks(reserve.data, reserve.day + 2),
              Optional(AllOf(HasSubstr("no wind_actual on 2024-03-22"), HasSubstr("no activation_up_price"))));
  reserve.data[Series::wind_forecast] = {};
  EXPECT_THAT(refusal([&] { reserve.policy("robust").require_series(reserve.data); }), HasSubstr("wind_forecast"));
  EXPECT_NO_THROW(reserve.policy("perfect").require_series(reserve.data));
}

}  // namespace
}  // namespace hpp::test
