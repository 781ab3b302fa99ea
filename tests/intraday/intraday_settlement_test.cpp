#include <gtest/gtest.h>

#include "intraday/intraday_day.h"
#include "markets/intraday/intraday.h"

namespace hpp::test {
namespace {

// The imbalance prices that TenneT publishes for a regulation state.
std::pair<double, double> surplus_and_shortage_price(int state, double down, double mid, double up) {
  if (state == 2) return {std::min(down, mid), std::max(up, mid)};
  const double price = state == 1 ? up : state == -1 ? down : mid;
  return {price, price};
}

struct Payment {
  int state;
  double down, mid, up;
  double for_surplus_eur, for_shortage_eur;  // of 2 MW for a quarter of an hour, to the plant
};

TEST(IntradaySettlement, IsRightInEveryRegulationStateForBothSignsOfPriceAndPosition) {
  IntradayDay market({"step_minutes=15"});
  for (const Payment& payment : std::vector<Payment>{{0, 10, 40, 90, 20, -20},
                                                     {0, -90, -40, -10, -20, 20},
                                                     {1, 10, 40, 90, 45, -45},
                                                     {1, -90, -40, -10, -5, 5},
                                                     {-1, 10, 40, 90, 5, -5},
                                                     {-1, -90, -40, -10, -45, 45},
                                                     {2, 10, 40, 90, 5, -45},
                                                     {2, -90, -40, -10, -45, 5},
                                                     {2, -30, 40, 90, -15, -45},
                                                     {2, 50, 40, 30, 20, -20}}) {
    const auto [surplus, shortage] = surplus_and_shortage_price(payment.state, payment.down, payment.mid, payment.up);
    market.set(Series::imbalance_surplus_price, surplus);
    market.set(Series::imbalance_shortage_price, shortage);
    MissingData missing;
    const ActualStep actual = read_real_day(market.data, market.calendar(), market.day, {}, {}, missing).actual.at(40);
    for (const double position_mw : {3, -3}) {
      for (const double imbalance_mw : {2, -2}) {
        HandMadeDay day(0.25, {actual});
        day.portfolio.day_ahead_mw = {position_mw - 1};
        day.portfolio.intraday_mw = {1};
        const IntradayMarket intraday(true);
        EXPECT_EQ(day.settle({}, {{{.battery_mw = position_mw + imbalance_mw}}}, &intraday).totals.at("imbalance_eur"),
                  imbalance_mw > 0 ? payment.for_surplus_eur : payment.for_shortage_eur)
            << "state " << payment.state << ", middle price " << payment.mid;
      }
    }
  }
}

// Three hours cost 20 EUR/MWh and the others 80, so a refill costs 72.50. It pays only if the cheap hours come early.
TEST(IntradaySettlement, PerfectWeighsTheRefill) {
  for (const auto& [first_cheap, refill_eur, profit_eur] : {std::tuple(21, 0, 120), std::tuple(1, 145, 135)}) {
    IntradayDay market({"plant.battery={energy_mwh=2, charge_mw=2, discharge_mw=2, soc_start=1, soc_end=0}"},
                       "2024-03-20", {"wind", "solar"});
    const Steps steps = market.calendar().steps(market.day);
    for (const Series series : {Series::day_ahead_price, Series::intraday_price, Series::imbalance_surplus_price,
                                Series::imbalance_shortage_price}) {
      market.set(series, 80);
      market.change(series, {steps[first_cheap].start, steps[first_cheap + 2].end}, [](double) { return 20; });
    }
    const DayResult day = market.run("perfect");
    EXPECT_NEAR(day.totals.at("level_cost_eur"), refill_eur, 1e-6);
    EXPECT_NEAR(day.totals.at("profit_eur"), profit_eur, 1e-6);
    EXPECT_NEAR(day.totals.at("planned_eur"), profit_eur, 1e-6);
  }
}

TEST(IntradaySettlement, AddsUpAsByHand) {
  const Plant plant{{10, 10, 6},
                    {.wear_cost_eur_per_mwh = 8},
                    Electrolyzer{.start_cost_eur = 7, .hydrogen_eur_per_kg = 3, .water_eur_per_m3 = 10},
                    HydrogenStorage{.start_kg = 5}};
  HandMadeDay day(0.5, {{{}, 1, 50, 10, 90}});
  day.put(Series::intraday_price, {30});
  // It draws 4 MW, having bought 1 day-ahead and 2 intraday, and stores half of its hydrogen.
  day.portfolio.day_ahead_mw = {-1};
  day.portfolio.intraday_mw = {-2};
  const Dispatch step{{1, -2, 0, ElectrolyzerState::on, 3, 20, 15}};
  const std::map<std::string, double> expected{
      {"day_ahead_eur", -25}, {"intraday_eur", -30},    {"imbalance_eur", -45},   {"hydrogen_eur", 30},
      {"start_cost_eur", 7},  {"water_cost_eur", 2},    {"wear_cost_eur", 8},     {"tariff_eur", -12},
      {"profit_eur", -99},    {"first_stage_eur", -25}, {"second_stage_eur", -74}};
  const IntradayMarket intraday(true);
  const DayResult result = day.settle({plant, ElectrolyzerState::off}, {step}, &intraday);
  for (const auto& [name, eur] : expected) EXPECT_DOUBLE_EQ(result.totals.at(name), eur) << name;
}

}  // namespace
}  // namespace hpp::test
