#include <gmock/gmock.h>

#include <random>

#include "portfolio/portfolio_day.h"
#include "support/refusal.h"
#include "support/trials.h"

namespace hpp::test {
namespace {

using testing::HasSubstr;

TEST(PortfolioScheme, CurvesOfferWindFromZeroAndBuyForHydrogenBelowItsWorth) {
  PortfolioDay market({"policy.forecast.markets=[]", R"(policy.forecast.without=["battery"])",
                       "plant.electrolyzer.start_cost_eur=0", "plant.electrolyzer.standby_mw=0"});
  const DayResult result = market.run("forecast");
  int step = 0;
  for (const auto& [start, curve] : curves_of(result)) {
    const double wind_mw = result.steps.at("forecast_mw")[step++];
    EXPECT_EQ(curve.front().price, -500);
    EXPECT_EQ(curve.back().price, 4000);
    EXPECT_TRUE(std::ranges::is_sorted(curve, {}, &PricePoint::mw));
    EXPECT_NEAR(volume_mw(curve, -0.01), -3, 0.101);
    EXPECT_NEAR(volume_mw(curve, 0), wind_mw - 3, 0.101);
    EXPECT_NEAR(volume_mw(curve, 52), wind_mw - 3, 0.101);  // the last MW makes 17.6 kg at 3 EUR
    EXPECT_NEAR(volume_mw(curve, 61), wind_mw, 0.101);
  }
  EXPECT_EQ(step, 24);
}

TEST(PortfolioScheme, ABidAboveTheMarginalPriceLosesAndAWinnerIsPaidByTheMarketsRule) {
  PortfolioDay market({"policy.fixed={fcr_mw=1, up_mw=2}"});
  const Span day = market.calendar().span(market.day);
  market.change(Series::reserve_up_price, {day.start - kClockDay, day.start}, [](double) { return 10; });
  market.change(Series::reserve_up_marginal_price, day, [](double) { return 8; });
  market.change(Series::reserve_up_marginal_price, {day.start, day.start + 4 * kHour}, [](double) { return 7.99; });
  market.change(Series::fcr_price, day, [](double) { return 15; });
  const DayResult result = market.run("fixed");
  EXPECT_NEAR(result.totals.at("reserve_eur"), 20 * 2 * 8, 1e-9);
  EXPECT_NEAR(result.totals.at("fcr_eur"), 24 * 15, 1e-9);
  EXPECT_EQ(result.steps.at("reserve_up_mw")[3], 0);
  EXPECT_EQ(result.steps.at("reserve_up_mw")[4], 2);
}

TEST(PortfolioScheme, AHigherFcrPriceWinsMoreOfItsLadder) {
  std::vector<double> won_mw;
  for (const double price : {0.5, 200.0}) {
    PortfolioDay market({}, "2024-03-20", kBatteryAlone);
    market.change(Series::fcr_price, market.calendar().span(market.day), [=](double) { return price; });
    won_mw.push_back(std::ranges::max(market.run("forecast").steps.at("fcr_mw")));
  }
  EXPECT_EQ(won_mw, (std::vector<double>{0, 3}));
}

TEST(PortfolioScheme, ABatteryWithOnlyTheAuctionDeliversItsBidsWhateverThePrices) {
  PortfolioDay market({"policy.forecast.markets=[]", "market.day_ahead.lot_mw=0"}, "2024-03-20", kBatteryAlone);
  market.change(Series::day_ahead_price, market.calendar().span(market.day),
                [](double price) { return 400 - 4 * price; });
  const DayResult result = market.run("forecast");
  EXPECT_GT(result.totals.at("battery_cycles"), 0.5);
  EXPECT_NEAR(result.totals.at("imbalance_mwh"), 0, 1e-5);
}

TEST(PortfolioScheme, APolicyNeedsOnlyTheSeriesOfItsOwnMarketsAndAssets) {
  PortfolioDay market({R"(policy.bare={method="forecast", markets=[], without=["wind", "battery"]})"});
  for (const Series series :
       {Series::fcr_price, Series::intraday_price, Series::wind_actual, Series::activated_share_up})
    market.data[series] = {};
  EXPECT_THAT(refusal([&] { market.policy("forecast").require_series(market.data); }),
              HasSubstr("intraday_price, fcr_price, activated_share_up, wind_actual"));
  market.policy("bare").require_series(market.data);
  const DayResult result = market.run("bare");
  EXPECT_EQ(result.totals.at("generated_mwh"), 0);
  EXPECT_EQ(result.totals.at("fcr_eur"), 0);
  EXPECT_GT(result.totals.at("hydrogen_eur"), 0);
  EXPECT_TRUE(left_out_of(result.totals).battery && !left_out_of(result.totals).electrolyzer);
}

TEST(PortfolioScheme, RefusesACaseThatCannotWorkByItsKey) {
  const auto refused = [](const std::string& setting, const std::vector<std::string>& without = {}) {
    return refusal([&] { PortfolioDay({setting}, "2024-03-20", without); });
  };
  EXPECT_THAT(refused(R"(market.afrr.gate="12:30")"),
              HasSubstr("market.afrr.gate: 12:30 is not before market.day_ahead.gate"));
  EXPECT_THAT(refused(R"(market.fcr.gate="09:00")"),
              HasSubstr("market.fcr.gate: 09:00 is not before market.afrr.gate"));
  EXPECT_THAT(refused(R"(market.fcr.gate="8")"), HasSubstr("market.fcr.gate: should be a time"));
  EXPECT_THAT(refused("market.intraday.lead_minutes=700"),
              HasSubstr("lead_minutes: puts the day's first trade before"));
  EXPECT_THAT(refused("market.afrr.block_hours=0.25"), HasSubstr("block_hours: should be a whole number of steps"));
  EXPECT_THAT(refused("market.afrr.block_hours=5"), HasSubstr("block_hours: should divide a day"));
  EXPECT_THAT(refused("seed=1", {"battery"}), HasSubstr("market.fcr: only a battery can back FCR"));
  EXPECT_THAT(refused("market.fcr.lot_mw=5"), HasSubstr("cannot back one lot of 5 MW, but at most 3.2 MW"));
  EXPECT_THAT(refused("policy.fixed={fcr_mw=3, up_mw=3}"), HasSubstr("policy.fixed.up_mw: the plant lacks the power"));
  EXPECT_THAT(refused("policy.fixed={fcr_mw=1.5}"), HasSubstr("is no multiple of market.fcr.lot_mw"));
  EXPECT_THAT(refused(R"(policy.forecast={markets=["fcr"], without=["battery"]})"),
              HasSubstr("names fcr, which the plant cannot back"));
  EXPECT_THAT(refused(R"(policy.forecast.markets=["mfrr"])"), HasSubstr("policy.forecast.markets"));
  EXPECT_THAT(refusal([] {
                PortfolioDay({R"(market={scheme="intraday"})", "plant.battery.cycles_per_day=1"});
              }),
              HasSubstr("plant.battery.cycles_per_day: only"));
}

void expect_sound_day(const Plant& plant, double step_hours, const DayResult& result) {
  double level_mwh = plant.battery.start_mwh();
  for (size_t t = 0; t < result.steps.at("battery_mw").size(); ++t) {
    const auto at = [&](const char* column) { return result.steps.at(column)[t]; };
    const double noise = 1e-5 * (1 + plant.grid.export_mw);
    EXPECT_NEAR(at("battery_mwh"), plant.battery.level_after_mwh(level_mwh, at("battery_mw"), step_hours), noise);
    level_mwh = at("battery_mwh");
    const double exchange_mw = at("generation_mw") + at("battery_mw") - at("electrolyzer_mw");
    EXPECT_LE(exchange_mw, plant.grid.export_mw + noise);
    EXPECT_GE(exchange_mw, -plant.grid.import_mw - noise);
    EXPECT_LE(at("generation_mw"), at("available_mw") + noise);
  }
  if (plant.battery.cycles_per_day) {
    EXPECT_LE(result.totals.at("battery_cycles"), *plant.battery.cycles_per_day + 1e-6);
  }
}

TEST(PortfolioScheme, AnyPlantWithAnyOptionsKeepsToItsLimits) {
  const std::vector<std::string> options{"step_minutes=30",
                                         "plant.grid.import_mw=0",
                                         "plant.grid.import_tariff_eur_per_mwh=20",
                                         "plant.grid.export_mw=7",
                                         "plant.solar.capacity_mw=8",
                                         "plant.battery.cycles_per_day=0.8",
                                         "plant.battery.self_discharge_per_day=0.05",
                                         "plant.battery.charge_curve=[[0, 1], [0.7, 1], [1, 0.5]]",
                                         "plant.battery.soc_end=0.2",
                                         "plant.battery.soc_start=0.1",
                                         "plant.battery.wear_cost_eur_per_mwh=6",
                                         "market.afrr.block_hours=1",
                                         "market.afrr.lot_mw=0",
                                         "market.fcr.lot_mw=0.1",
                                         "market.afrr.partial_activation=false",
                                         R"(market.afrr.pricing="cleared")",
                                         R"(market.day_ahead.bids="quantities")",
                                         "market.day_ahead.lot_mw=0",
                                         "market.intraday.lead_minutes=0",
                                         "market.imbalance.deliberate=true",
                                         "market.afrr.recovery_minutes=0",
                                         "market.fcr.endurance_minutes=0",
                                         "market.afrr.penalty_factor=0",
                                         "policy.stochastic.cvar={level=0.8, weight=0.5}",
                                         R"(market.price_forecast="perfect")"};
  const std::vector<std::vector<std::string>> plants{{}, kBatteryAlone, {"electrolyzer"}};
  const std::vector<std::string> policies{"forecast", "perfect", "stochastic", "robust"};
  for (int seed = 0; seed < trials(24); ++seed) {
    std::mt19937 random(seed);
    std::vector<std::string> chosen;
    std::ranges::copy_if(options, std::back_inserter(chosen), [&](const std::string&) { return random() % 4 == 0; });
    const std::string& policy = policies[seed % 4];
    if (random() % 3 == 0) chosen.push_back("policy." + policy + R"(.markets=["fcr", "afrr"])");
    if (seed % 3 == 0 && random() % 3 == 0)
      chosen.insert(chosen.end(), {"plant.electrolyzer.daily_minimum_kg=300",
                                   "plant.hydrogen_storage={capacity_kg=200, start_kg=50, compressor_kwh_per_kg=2}"});
    SCOPED_TRACE(testing::Message() << "seed " << seed << ": " << testing::PrintToString(chosen));
    PortfolioDay market(chosen, seed % 5 == 0 ? "2024-03-31" : "2024-03-20", plants[seed % 3]);
    DayResult result;
    EXPECT_NO_THROW(result = market.run(policy));
    if (result.steps.empty()) continue;
    expect_sound_day(market.source.setup.plant, market.calendar().steps(market.day).hours(), result);
    if (policy == "perfect" || (policy == "robust" && result.totals.at("covered") == 1)) {
      EXPECT_EQ(result.totals.at("undelivered_mwh"), 0);
    }
    if (policy == "perfect") {
      EXPECT_EQ(result.totals.at("violations"), 0);
    }
  }
}

}  // namespace
}  // namespace hpp::test
