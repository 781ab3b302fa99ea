#include "simulation/simulator.h"

#include <gmock/gmock.h>

#include "forecast/synthetic_market.h"
#include "markets/afrr/afrr.h"
#include "markets/day_ahead/day_ahead.h"
#include "markets/imbalance/imbalance.h"
#include "markets/intraday/intraday.h"
#include "markets/regulating/regulating.h"
#include "services.h"

namespace hpp::test {
namespace {

// One call that the simulator made to a policy.
struct Visit {
  Time time = 0;
  std::optional<MarketKind> gate;  // none for a dispatch
  Time latest_generation = 0;      // the end of the metered generation that it could read
  StepView seen;
};

// Bids 3 MW day-ahead, 1 MW intraday and 2 MW of upward reserve, and delivers whatever is owed.
class ScriptedPolicy : public Policy {
 public:
  explicit ScriptedPolicy(std::vector<Visit>& visits) : visits_(visits) {}

  bool bid(const Gate& gate, const Situation& now, Portfolio& bids) override {
    visits_.push_back({now.known.now(), gate.market, now.known.horizon(Series::wind_actual)});
    std::ranges::fill(bids.day_ahead_mw, gate.market == MarketKind::day_ahead ? 3 : 99);
    std::ranges::fill(bids.intraday_mw, gate.market == MarketKind::intraday ? 1 : 99);
    std::ranges::fill(bids.reserve_up_mw, gate.market == MarketKind::afrr ? 2 : 99);
    return true;
  }
  Dispatch dispatch(const Situation& now, const StepView& seen) override {
    visits_.push_back({now.known.now(), {}, now.known.horizon(Series::wind_actual), seen});
    return {{.generation_mw = seen.duty.owed_mw()}};
  }
  Bid report() const override { return {}; }
  SolveSummary record(DayBook& /*book*/) const override { return {}; }

 private:
  std::vector<Visit>& visits_;
};

// A plant that is in all markets at once, on the day when summer time begins.
class AllMarkets : public testing::Test {
 protected:
  AllMarkets() {
    design_.markets.push_back(std::make_unique<DayAheadMarket>());
    design_.markets.push_back(std::make_unique<IntradayMarket>(true));
    design_.markets.push_back(std::make_unique<RegulatingMarket>(RegulatingRules()));
    design_.markets.push_back(std::make_unique<AfrrMarket>(AfrrRules()));
    design_.markets.push_back(std::make_unique<ImbalanceMarket>());
  }

  Simulator simulator() {
    visits_.clear();
    return {design_,
            {Method::Causal([&](const Briefing&) { return std::make_unique<ScriptedPolicy>(visits_); }), serves_}};
  }
  DayResult run() { return simulator().run_day({data_, day_, {}, team_}); }

  Calendar calendar_{"Europe/Amsterdam", 60};
  Day day_ = *parse_day("2024-03-31");
  MarketData data_ = synthetic_market(calendar_, day_ - 30, day_, 5);
  MarketDesign design_{
      Forecaster({.calendar = calendar_, .history_days = 30, .plant = {{20, 20}}, .wind_mw = 20}, PriceMethod::naive)};
  LocalTeam team_{make_service};
  std::set<MarketKind> serves_{MarketKind::day_ahead, MarketKind::afrr, MarketKind::intraday, MarketKind::regulating};
  std::vector<Visit> visits_;
};

TEST_F(AllMarkets, GatesAndStepsComeInTimeOrderAndShowNoFuture) {
  run();
  EXPECT_EQ(visits_.size(), 1 + 1 + 23 + 2 + 23);  // day-ahead, aFRR, intraday, regulating, and the steps
  EXPECT_TRUE(std::ranges::is_sorted(visits_, {}, &Visit::time));
  for (const Visit& visit : visits_) EXPECT_EQ(visit.latest_generation, visit.time);
}

TEST_F(AllMarkets, TheDutyIsTheSumOfWhatEachGateCleared) {
  const DayResult result = run();
  int calls = 0;
  for (const Visit& visit : visits_) {
    if (visit.gate) continue;
    EXPECT_EQ(visit.seen.duty.position_mw, 4);
    EXPECT_EQ(visit.seen.duty.up_mw, 2);
    calls += visit.seen.duty.called_mw == 2 ? 1 : 0;
  }
  EXPECT_GT(calls, 0);
  const std::map<std::string, double>& totals = result.totals;
  EXPECT_EQ(totals.at("activations_managed"), calls);
  EXPECT_EQ(totals.at("imbalance_mwh"), 0);
  double income_eur = 0;
  for (const char* source : {"day_ahead_eur", "intraday_eur", "reserve_eur", "activation_eur"}) {
    EXPECT_NE(totals.at(source), 0) << source;
    income_eur += totals.at(source);
  }
  EXPECT_NEAR(totals.at("profit_eur"), income_eur, 1e-6);
}

TEST_F(AllMarkets, MarketsThatShareAColumnFillOneCellForEachStep) {
  const DayResult result = run();
  for (const auto& [name, cells] : result.steps) EXPECT_EQ(cells.size(), 23) << name;
  EXPECT_EQ(std::ranges::count(result.steps.at("activation"), 1), result.totals.at("activations_managed"));
  std::vector<Columns> added;
  for (const auto& market : design_.markets) added.push_back(market->columns());
  const Columns all = booked_columns({}, added);
  EXPECT_EQ(std::ranges::count(all.steps, "activation", &Column::name), 1);
  EXPECT_EQ(std::ranges::count(all.days, "activation_eur", &Column::name), 1);
}

TEST_F(AllMarkets, APolicyIsAskedOnlyAtTheGatesOfTheMarketsThatItServes) {
  serves_ = {MarketKind::day_ahead};
  const DayResult result = run();
  EXPECT_EQ(visits_.size(), 1 + 23);
  EXPECT_EQ(visits_.back().seen.duty.position_mw, 3);
  EXPECT_EQ(result.totals.at("profit_eur"), result.totals.at("day_ahead_eur"));
}

TEST_F(AllMarkets, AHashOfWhatIsKnownDoesNotDependOnLaterValues) {
  const Span day = calendar_.span(day_);
  const KnownData known(data_, calendar_, day.start + 5 * kHour);
  DataHashes of_known(known);
  DataHashes of_past(data_);
  of_known.add(Series::wind_actual, day);
  of_past.add(Series::wind_actual, {day.start, known.now()});
  EXPECT_EQ(of_known.texts().size(), 1);
  EXPECT_EQ(of_known.texts(), of_past.texts());
}

TEST_F(AllMarkets, TheDispatcherIsShownOnlyWhatItsSightAllows) {
  for (const Sight sight : {Sight::generation, Sight::imbalance_price, Sight::whole_day}) {
    design_.rules.sight = sight;
    run();
    const StepView& last = visits_.back().seen;
    EXPECT_EQ(is_missing(last.surplus_price) && is_missing(last.shortage_price), sight == Sight::generation);
    EXPECT_EQ(last.whole_day.size(), sight == Sight::whole_day ? 23 : 0);
  }
}

TEST_F(AllMarkets, ABidPassesOnlyTheGatesForTheWholeDay) {
  simulator().bid({data_, day_, {}, team_});
  EXPECT_THAT(values_of(visits_, [](const Visit& visit) { return static_cast<int>(*visit.gate); }),
              testing::ElementsAre(int(MarketKind::day_ahead), int(MarketKind::afrr), int(MarketKind::regulating)));
}

}  // namespace
}  // namespace hpp::test
