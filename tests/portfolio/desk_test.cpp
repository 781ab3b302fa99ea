#include <fmt/format.h>
#include <gmock/gmock.h>

#include "markets/capacity/capacity_rules.h"
#include "portfolio/csv_rows.h"
#include "portfolio/portfolio_day.h"
#include "support/process.h"
#include "support/refusal.h"

namespace hpp::test {
namespace {

using testing::Contains;
using testing::HasSubstr;
using Offers = std::vector<std::tuple<BidMarket, Time, double, double>>;

Offers offers_of(const std::vector<PricedBid>& bids, BidMarket first = BidMarket::fcr,
                 BidMarket last = BidMarket::intraday) {
  Offers offers;
  for (const PricedBid& bid : bids) {
    if (bid.market >= first && bid.market <= last) offers.emplace_back(bid.market, bid.span.start, bid.price, bid.mw);
  }
  return offers;
}

Awards awards_of(const std::vector<PricedBid>& bids, const PortfolioDay& market) {
  std::vector<GivenBid> rows;
  rows.reserve(bids.size());
  for (const PricedBid& bid : bids) rows.push_back({bid, "", static_cast<int>(rows.size()) + 2});
  return {"won.csv", rows, "", market.calendar().span(market.day)};
}

Span hours(const PortfolioDay& market, int first, int end) {
  const Time start = market.calendar().start(market.day);
  return {start + first * kHour, start + end * kHour};
}

// What a desk's files hold at that moment: no outcome of a step that has not ended.
void forget_after(Time now, PortfolioDay& market) {
  for (const SeriesInfo& about : all_series()) {
    if (about.publication != Publication::interval_end && about.series != Series::intraday_price) continue;
    TimeSeries values;
    market.data[about.series].for_each({0, now}, [&](Span interval, double value) { values.append(interval, value); });
    market.data[about.series] = values;
  }
}

class DeskOf : public testing::TestWithParam<std::tuple<std::string, std::vector<std::string>>> {};

TEST_P(DeskOf, EachGateGivesTheBacktestsDecision) {
  const auto& [policy, without] = GetParam();
  PortfolioDay market({"plant.battery.cycles_per_day=2", "policy.fixed={fcr_mw=1, up_mw=1}"}, "2024-03-20", without);
  const DayResult day = market.run(policy);
  const Awards awards = awards_of(day.bids, market);
  using enum BidMarket;
  for (const auto& [gate, first, last] :
       {std::tuple(MarketKind::fcr, fcr, fcr), std::tuple(MarketKind::afrr, afrr_up, afrr_down),
        std::tuple(MarketKind::day_ahead, day_ahead, day_ahead)})
    EXPECT_EQ(offers_of(*market.bid(policy, {gate, {}, awards}).priced), offers_of(day.bids, first, last))
        << to_string(gate);

  const Steps steps = market.calendar().steps(market.day);
  for (const int step : {19, 8, 1}) {
    const Time now = steps[step - 1].start;
    forget_after(now, market);
    Desk desk{MarketKind::intraday, now, awards};
    if (step > 1) desk.readings.battery_mwh = day.steps.at("battery_mwh")[step - 2];
    const Bid bid = market.bid(policy, desk);
    ASSERT_EQ(bid.priced->size(), 1);
    EXPECT_EQ(bid.priced->front().span, steps[step]);
    EXPECT_NEAR(bid.priced->front().mw, day.steps.at("intraday_mw")[step], 1e-9) << step;
    EXPECT_TRUE(is_on_lots(bid.priced->front().mw, 0.1));
    EXPECT_THAT(bid.warnings, testing::IsEmpty());
  }
}

INSTANTIATE_TEST_SUITE_P(Plants, DeskOf,
                         testing::Combine(testing::Values("fixed", "forecast", "robust"),
                                          testing::Values(std::vector<std::string>(), kBatteryAlone)));

TEST(Desk, TradesFromTheStatedLevelAndTheStatedTradesWithoutTodaysData) {
  PortfolioDay market({}, "2024-03-20", kBatteryAlone);
  const Time now = hours(market, 21, 22).start;
  forget_after(market.calendar().start(market.day), market);
  const auto left_to_trade_mwh = [&](double level_mwh, double pending_mw) {
    const Awards awards = awards_of({{BidMarket::intraday, hours(market, 21, 22), 0, pending_mw}}, market);
    const Bid bid =
        market.bid("forecast", {MarketKind::intraday, now - 5 * kMinute, awards, {.battery_mwh = level_mwh}});
    const Value::List& trades = bid.plan.at("intraday_mw").list();
    EXPECT_EQ(trades[21].number(), pending_mw);
    return trades[22].number() + trades[23].number();
  };
  // The day must end at 4 MWh. The battery loses 10 % on the way out, and 5 % on the way in.
  EXPECT_NEAR(left_to_trade_mwh(7, 0), 2.7, 0.35);
  EXPECT_NEAR(left_to_trade_mwh(7, 1.8), 0.9, 0.35);
  EXPECT_NEAR(left_to_trade_mwh(1, 0), -3 / 0.95, 0.35);
}

// 3 MW of FCR leave 0.25 MW of the battery's 4, and the battery has energy to sell or, at 1.5 MWh, too much to buy.
TEST(Desk, RoundsATradeToTheLotThatKeepsItsReserves) {
  for (const auto& [lot, sold_mw] : {std::pair("0", 0.25), std::pair("0.15", 0.15), std::pair("0.4", 0.0)}) {
    PortfolioDay market({fmt::format("market.intraday.lot_mw={}", lot), "market.fcr.power_factor=1.25"}, "2024-03-20",
                        kBatteryAlone);
    const Awards awards = awards_of(
        {{BidMarket::fcr, hours(market, 20, 24), 10, 3}, {BidMarket::intraday, hours(market, 21, 22), 0, 0}}, market);
    for (const double level_mwh : {6.5, 1.5}) {
      const Desk desk{MarketKind::intraday, hours(market, 21, 22).start, awards, {.battery_mwh = level_mwh}};
      EXPECT_NEAR(market.bid("forecast", desk).priced->front().mw, level_mwh > 4 ? sold_mw : -sold_mw, 1e-6) << lot;
    }
  }
}

TEST(Desk, PlansTomorrowFromTheStatedLevel) {
  PortfolioDay market({"policy.forecast.markets=[]"}, "2024-03-20", kBatteryAlone);
  const auto sold_mwh = [&](double level_mwh) {
    const Bid bid = market.bid("forecast", {.readings = {.battery_mwh = level_mwh}});
    double mwh = 0;
    for (const Value& mw : bid.plan.at("day_ahead_mw").list()) mwh += mw.number();
    return mwh;
  };
  EXPECT_NEAR(sold_mwh(8) - sold_mwh(0), 8, 1);
}

TEST(Desk, PlansAroundAwardsThatThePlantCannotBack) {
  for (const std::string policy : {"forecast", "stochastic", "robust"}) {
    PortfolioDay market;
    const Awards awards = awards_of(
        {{BidMarket::fcr, hours(market, 0, 4), 10, 9}, {BidMarket::day_ahead, hours(market, 5, 6), 0, 500}}, market);
    const Bid next = market.bid(policy, {MarketKind::afrr, {}, awards});
    EXPECT_THAT(next.warnings, Contains(HasSubstr("exceed what the plant can back in 4 of the day's steps"))) << policy;
    ASSERT_FALSE(next.priced->empty()) << "the other blocks are still sold";
    const Bid trade = market.bid(policy, {MarketKind::intraday, hours(market, 4, 5).start, awards});
    EXPECT_THAT(trade.warnings, Contains(HasSubstr("exceeds the grid connection"))) << policy;
    EXPECT_LT(trade.priced->front().mw, -480) << "it buys back what it cannot deliver";
  }
}

TEST(Desk, GetsADeliverableBidWhenTheTimeIsUp) {
  for (const std::string policy : {"forecast", "stochastic", "robust"}) {
    PortfolioDay market({"solver.time_limit_s=1e-6"});
    const Bid bid = market.bid(policy);
    EXPECT_FALSE(offers_of(*bid.priced, BidMarket::day_ahead).empty()) << policy;
    EXPECT_THAT(bid.warnings, testing::IsEmpty()) << policy;
    EXPECT_EQ(market.bid(policy, {MarketKind::intraday, hours(market, 15, 16).start}).priced->size(), 1) << policy;
  }
}

class DeskCommand : public testing::Test {
 protected:
  DeskCommand() { EXPECT_EQ(run_hppsolve({"init", folder_ / "case", "--scheme", "portfolio"}).status, 0); }

  Finished run(const std::string& command, Words words) const {
    words.insert(words.begin(), {command, folder_ / "case/case.toml", "--set", "step_minutes=60", "--set",
                                 "market.price_forecast=naive"});
    return run_hppsolve(words);
  }
  Finished bid(Words words, const std::string& policy = "forecast") const {
    words.insert(words.end(), {"--day", "2024-04-02", "--policy", policy, "--csv"});
    return run("bid", words);
  }

  TempFolder folder_;
};

TEST_F(DeskCommand, TakesABacktestsOwnFileOfBids) {
  ASSERT_EQ(run("backtest", {"--out", folder_ / "out", "--from", "2024-04-01", "--to", "2024-04-02", "--policy",
                             "forecast,no_reserves"})
                .status,
            0);
  std::string expected = "market,time,end,price,mw\n";
  for (const CsvRow& row : csv_rows(folder_ / "out/bids.csv")) {
    if (row.text("policy") == "forecast" && row.text("market") == "day_ahead" &&
        row.text("time").starts_with("2024-04-02"))
      expected +=
          fmt::format("day_ahead,{},{},{},{}\n", row.text("time"), row.text("end"), row.text("price"), row.text("mw"));
  }
  EXPECT_EQ(bid({"--gate", "day_ahead", "--awarded", folder_ / "out/bids.csv"}).out, expected);
  const Finished trade = bid({"--at", "13:20", "--awarded", folder_ / "out/bids.csv", "--electrolyzer", "off"});
  EXPECT_THAT(trade.out, HasSubstr("\nintraday,2024-04-02T15:00:00+02:00,2024-04-02T16:00:00+02:00,"));
  EXPECT_THAT(trade.err, HasSubstr("State its level with --battery-mwh"));
  EXPECT_EQ(bid({"--at", "2024-04-02T11:20Z", "--awarded", folder_ / "out/bids.csv", "--electrolyzer", "off"}).out,
            trade.out);
}

TEST_F(DeskCommand, FindsAPolicyWhoseNameASpreadsheetWouldRun) {
  const std::string block = ",fcr,2024-04-02T00:00+02:00,2024-04-02T04:00+02:00,1,";
  folder_.write("won.csv", "policy,market,time,end,price,mw\nforecast" + block + "1\n'@x" + block + "50\n");
  EXPECT_THAT(
      bid({"--gate", "afrr", "--awarded", folder_ / "won.csv", "--set", R"(policy."@x".method="forecast")"}, "@x").err,
      HasSubstr("exceed what the plant can back"));
}

TEST_F(DeskCommand, NamesEachMistake) {
  const std::string header = "market,time,end,price,mw,accepted_mw\n", file = folder_ / "won.csv";
  const std::string block = "2024-04-02T00:00+02:00,2024-04-02T04:00+02:00";
  for (const auto& [rows, message] : std::vector<std::pair<std::string, std::string>>{
           {"fcr,2024-04-02T00:00+02:00,2024-04-02T03:00+02:00,1,1,1\n",
            "won.csv:2: `time` and `end` are not those of"},
           {"fcr,2024-04-05T00:00+02:00,2024-04-05T04:00+02:00,1,1,1\n", "has no row for that day"},
           {fmt::format("fcr,{0},1,1,1\nfcr,{0},2,1,\n", block), "won.csv:3: `accepted_mw` is empty"},
           {"fcr," + block + ",1,1,-1\n", "won.csv:2: capacity needs MW that are not negative"}}) {
    folder_.write("won.csv", header + rows);
    EXPECT_THAT(bid({"--gate", "afrr", "--awarded", file}).err, HasSubstr(message));
  }
  folder_.write("won.csv", header + "fcr," + block + ",1,1,1\n");
  EXPECT_THAT(bid({"--gate", "day_ahead", "--awarded", file}, "no_reserves").err,
              HasSubstr("won.csv:2: the policy takes no part"));
  EXPECT_THAT(bid({"--gate", "fcr"}, "perfect").err, HasSubstr("other than `perfect`"));
  for (const auto& [words, message] :
       std::vector<std::pair<Words, std::string>>{{{"--awarded", file}, "needs --gate"},
                                                  {{"--gate", "intraday"}, "needs --at"},
                                                  {{"--at", "noon"}, "--at: should be a time"},
                                                  {{"--at", "23:30"}, "last intraday gate closed at 2024-04-02T22:00"},
                                                  {{"--battery-mwh", "25"}, "should be from 1 to 19, not 25"},
                                                  {{"--stored-kg", "5"}, "has no hydrogen storage"},
                                                  {{"--gate", "fcr", "--at", "10:00"}, "only the gate intraday"}}) {
    const Finished refused = bid(words);
    EXPECT_EQ(refused.status, 2);
    EXPECT_THAT(refused.err, HasSubstr(message));
  }
  folder_.write("won.csv", header);
  EXPECT_EQ(bid({"--gate", "afrr", "--awarded", file}).status, 0);
}

}  // namespace
}  // namespace hpp::test
