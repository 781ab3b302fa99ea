#include "plant/call_guarantee.h"

#include <gtest/gtest.h>

#include <random>

#include "portfolio/portfolio_day.h"
#include "support/trials.h"

namespace hpp::test {
namespace {

// A lossless battery in whole MWh, whose dispatcher trades some steps ahead. It is played out against every sequence.
struct CallGame {
  std::vector<Directed<Exposure<double>>> steps;
  int capacity = 0;
  int lead = 0;

  // `trades` has what was bought for each step so far.
  bool can_deliver(int level, std::vector<int> trades, int step, Directed<int> budget) const {
    if (step == steps.size()) return true;
    if (trades.size() <= std::min<size_t>(step + lead, steps.size() - 1)) {
      const Directed<Exposure<double>>& traded = steps[trades.size()];
      trades.push_back(-static_cast<int>(traded.down.recovery_mwh));
      for (; trades.back() <= traded.up.recovery_mwh; ++trades.back()) {
        if (can_deliver(level, trades, step, budget)) return true;
      }
      return false;
    }
    const auto survives = [&](double called_mwh, Directed<int> left) {
      const int next = level + trades[step] - static_cast<int>(called_mwh);
      return left.up < 0 || left.down < 0 ||
             (0 <= next && next <= capacity && can_deliver(next, trades, step + 1, left));
    };
    return survives(0, budget) && survives(steps[step].up.call_mwh, {budget.up - 1, budget.down}) &&
           survives(-steps[step].down.call_mwh, {budget.up, budget.down - 1});
  }

  bool has_band(int level, Directed<int> budget) const {
    for (int boundary = 0; boundary <= steps.size(); ++boundary) {
      Directed<double> margin;
      for (const Direction direction : kDirections) {
        std::vector<Exposure<double>> side(steps.size());
        for (size_t t = 0; t < steps.size(); ++t) side[t] = steps[t][direction];
        margin[direction] = worst_calls(side, boundary, budget[direction], lead).margin_mwh;
      }
      if (margin.up + margin.down > capacity) return false;
      if (boundary == 0 && (level < margin.up || level > capacity - margin.down)) return false;
    }
    return true;
  }
};

TEST(CallGuarantee, EqualsTheListingOfAllCallSequences) {
  std::mt19937 random(1);
  const auto below = [&](int count) { return static_cast<int>(random() % count); };
  int safe = 0;
  const int games = trials(400);
  for (int trial = 0; trial < games; ++trial) {
    CallGame game{std::vector<Directed<Exposure<double>>>(4), 3 + below(6), below(3)};
    for (Directed<Exposure<double>>& step : game.steps) {
      for (const Direction direction : kDirections) step[direction] = {1.0 * below(3), 1.0 * below(3)};
    }
    const int level = below(game.capacity + 1);
    const Directed<int> budget{below(4), below(4)};
    const bool listed = game.can_deliver(level, {}, 0, budget);
    EXPECT_EQ(game.has_band(level, budget), listed) << "game " << trial;
    safe += listed ? 1 : 0;
  }
  EXPECT_GT(safe, games / 4);
  EXPECT_LT(safe, 3 * games / 4);
}

TEST(CallGuarantee, SpendsAPartOfABudgetOnAPartOfACall) {
  const std::vector<Exposure<double>> steps{{2, 0}, {5, 0}, {3, 0}};
  EXPECT_DOUBLE_EQ(worst_calls(steps, 3, 1.5, {}).margin_mwh, 6.5);
  EXPECT_DOUBLE_EQ(worst_calls(steps, 1, 1.5, {}).margin_mwh, 2);
  EXPECT_DOUBLE_EQ(worst_calls(steps, 3, 0, {}).margin_mwh, 0);
}

// Calls all reserves in full for four hours each way, from these hours on, and at no other time.
void ambush(PortfolioDay& market, int up_hour, int down_hour) {
  const Span day = market.calendar().span(market.day);
  const auto call = [&](Series afrr, Series fcr, Series price, double eur_per_mwh, int hour) {
    const Span hours{day.start + hour * kHour, day.start + (hour + 4) * kHour};
    for (const Series share : {afrr, fcr}) {
      market.change(share, day, [](double) { return 0; });
      market.change(share, hours, [](double) { return 1; });
    }
    market.change(price, hours, [=](double) { return eur_per_mwh; });
  };
  call(Series::activated_share_up, Series::fcr_share_up, Series::activation_up_price, 500, up_hour);
  call(Series::activated_share_down, Series::fcr_share_down, Series::activation_down_price, -500, down_hour);
}

TEST(CallGuarantee, ARobustPlantDeliversItsWholeBudgetWhereAForecastFails) {
  struct Ambushed {
    std::vector<std::string> overrides;
    std::vector<std::string> without;
    int up_hour;
    int down_hour;
  };
  const std::string pooled = "market.afrr.lot_mw=0.1";
  for (const auto& [overrides, without, up_hour, down_hour] :
       {Ambushed{{pooled}, kBatteryAlone, 0, 4}, Ambushed{{pooled, "step_minutes=30"}, kBatteryAlone, 18, 14},
        Ambushed{{pooled, "plant.battery.cycles_per_day=2"}, kBatteryAlone, 20, 2},
        Ambushed{{pooled, R"(policy.robust.markets=["afrr"])"}, kBatteryAlone, 12, 20}, Ambushed{{}, {}, 6, 10}}) {
    SCOPED_TRACE(up_hour);
    PortfolioDay market(overrides, "2024-03-20", without);
    ambush(market, up_hour, down_hour);
    const DayResult robust = market.run("robust");
    EXPECT_EQ(robust.totals.at("covered"), 1);
    EXPECT_GT(robust.totals.at("activation_eur"), 500);
    EXPECT_EQ(robust.totals.at("undelivered_mwh"), 0);
    if (without.empty()) continue;
    EXPECT_GT(market.run("forecast").totals.at("undelivered_mwh"), 0);
    EXPECT_LE(robust.totals.at("battery_cycles"), market.source.setup.plant.battery.cycles_per_day.value_or(10) + 1e-6);
  }
}

TEST(CallGuarantee, DoesNotCoverADayThatBeginsAtAnotherLevel) {
  struct EmptyAtMidnight : Past {
    DayStart start(const Plant& built) const override {
      DayStart day{built, std::nullopt};
      day.plant.battery.soc_start = 0;
      return day;
    }
  };
  PortfolioDay market({}, "2024-03-20", kBatteryAlone);
  ambush(market, 0, 4);
  EXPECT_EQ(market.run("robust", EmptyAtMidnight()).totals.at("covered"), 0);
}

}  // namespace
}  // namespace hpp::test
