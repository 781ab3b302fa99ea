#include <fmt/format.h>
#include <gmock/gmock.h>

#include "markets/contract/contract_market.h"
#include "portfolio/portfolio_day.h"
#include "support/refusal.h"

namespace hpp::test {
namespace {

using testing::HasSubstr;

const std::vector<std::string> kWindAlone{"policy.forecast.markets=[]",
                                          R"(policy.forecast.without=["battery", "electrolyzer"])"};

PortfolioDay under(const std::string& contract, std::vector<std::string> overrides = kWindAlone) {
  overrides.push_back("contract=" + contract);
  return PortfolioDay(overrides);
}

TEST(Contract, PaysOnMeteredGenerationByHand) {
  // Half-hours of 8, 6 and 4 MW at 100, 0 and -20 EUR/MWh. In the first, 2 MW more were curtailed.
  const HandMadeDay day(0.5, {{.available_mw = 10, .day_ahead_price = 100},
                              {.available_mw = 6, .day_ahead_price = 0},
                              {.available_mw = 4, .day_ahead_price = -20}});
  const auto paid_eur = [&](const Contract& contract) {
    const ContractMarket market(contract);
    const DayResult result = day.settle({{{10, 10}}}, {{{8}}, {{6}}, {{4}}}, &market);
    EXPECT_DOUBLE_EQ(result.totals.at("profit_eur"), result.totals.at("contract_eur"));
    return result.totals.at("contract_eur");
  };
  EXPECT_DOUBLE_EQ(paid_eur({1, 15, false, true}), 15 * 9);
  EXPECT_DOUBLE_EQ(paid_eur({0.5, 15, false, false}), 7.5 * 7);
  EXPECT_DOUBLE_EQ(paid_eur({1, 70, true, true}), -30 * 4 + 70 * 3 + 90 * 2);
  EXPECT_DOUBLE_EQ(paid_eur({0.25, 70, true, false}), 0.25 * (-30 * 4 + 70 * 3));
}

TEST(Contract, MovesThePriceFromWhichWindIsOffered) {
  for (const auto& [contract, from_price] :
       {std::pair("{premium_eur_per_mwh=30}", -30.0), std::pair("{premium_eur_per_mwh=30, share=0.5}", -15.0),
        std::pair(R"({premium_eur_per_mwh=30, negative_prices="unpaid"})", 0.0),
        std::pair("{fixed_price_eur_per_mwh=60, share=0.5}", -60.0),
        std::pair(R"({fixed_price_eur_per_mwh=60, negative_prices="unpaid"})", 0.0),
        std::pair("{fixed_price_eur_per_mwh=60}", -500.0)}) {
    SCOPED_TRACE(contract);
    const DayResult result = under(contract).run("forecast");
    const BidCurve curve = curves_of(result).begin()->second;
    const double wind_mw = result.steps.at("forecast_mw").front();
    ASSERT_GT(wind_mw, 0.5);
    EXPECT_NEAR(volume_mw(curve, from_price), wind_mw, 0.101);
    EXPECT_NEAR(volume_mw(curve, 4000), wind_mw, 0.101);
    EXPECT_NEAR(volume_mw(curve, from_price - 0.01), from_price > -500 ? 0 : wind_mw, 0.101);
  }
}

TEST(Contract, MovesCurtailmentAtNegativePrices) {
  const auto curtailed_share = [](const char* contract, const char* policy) {
    PortfolioDay market = under(contract, {fmt::format(R"(policy.{}.without=["battery", "electrolyzer"])", policy)});
    market.change(Series::day_ahead_price, market.calendar().span(market.day), [](double) { return -40; });
    const DayResult result = market.run(policy);
    return result.totals.at("curtailed_mwh") / (result.totals.at("curtailed_mwh") + result.totals.at("generated_mwh"));
  };
  for (const char* policy : {"forecast", "stochastic", "perfect"}) {
    EXPECT_LT(curtailed_share("{fixed_price_eur_per_mwh=60}", policy), 0.01) << policy;
    EXPECT_GT(curtailed_share(R"({fixed_price_eur_per_mwh=60, negative_prices="unpaid"})", policy), 0.99) << policy;
    EXPECT_GT(curtailed_share("{premium_eur_per_mwh=30}", policy), 0.99) << policy;
  }
}

TEST(Contract, AtAFixedPriceEveryMwhEarnsThatPrice) {
  PortfolioDay market =
      under("{fixed_price_eur_per_mwh=55}", {"policy.perfect.markets=[]", "market.day_ahead.lot_mw=0",
                                             R"(policy.perfect.without=["battery", "electrolyzer"])"});
  const DayResult result = market.run("perfect");
  EXPECT_NEAR(result.totals.at("profit_eur"), 55 * result.totals.at("generated_mwh"), 1e-4);
  EXPECT_NEAR(result.totals.at("planned_eur"), result.totals.at("profit_eur"), 1e-4);
  EXPECT_NEAR(result.totals.at("curtailed_mwh"), 0, 1e-6);
}

TEST(Contract, IsRefusedWhereItMakesNoSense) {
  for (const auto& [contract, message] :
       {std::pair("{}", "contract: needs either"),
        std::pair("{premium_eur_per_mwh=1, fixed_price_eur_per_mwh=2}", "and not both"),
        std::pair("{premium_eur_per_mwh=1, share=50}", "contract.share"),
        std::pair("{premium_eur_per_mw=1}", "did you mean \"premium_eur_per_mwh\""),
        std::pair(R"({premium_eur_per_mwh=1, negative_prices="no"})", "contract.negative_prices")})
    EXPECT_THAT(refusal([contract = contract] { under(contract); }), HasSubstr(message));
  EXPECT_THAT(refusal([] { PortfolioDay({"contract.premium_eur_per_mwh=1"}, "2024-03-20", kBatteryAlone); }),
              HasSubstr("neither wind nor solar"));
  EXPECT_THAT(refusal([] { under("{premium_eur_per_mwh=1}", {R"(market={scheme="reserve"})"}); }),
              HasSubstr("only market.scheme"));
}

}  // namespace
}  // namespace hpp::test
