#include <gtest/gtest.h>

#include "policies/regulating/dispatcher.h"
#include "regulating/random_offers.h"
#include "services.h"
#include "support/draws.h"

namespace hpp::test {
namespace {

// Steps through the day, checking the plant's limits by arithmetic of its own. Returns the calls that it met.
int expect_delivery(const OfferProblem& problem, const std::vector<Offer>& offers, const std::vector<Call>& calls,
                    const std::vector<double>& wind_mw) {
  constexpr double kSlack = 1e-6;
  const Battery& battery = problem.plant.battery;
  LocalTeam team(make_service);
  OfferDispatcher dispatcher(battery, problem.step_hours, team);
  dispatcher.follow(problem, offers);
  double level_mwh = battery.start_mwh();
  int met = 0;
  for (int t = 0; t < problem.step_count(); ++t) {
    const AssetValues done = dispatcher.step(offers[t], calls[t], wind_mw[t]);
    const double stored_mw = done.battery_mw > 0 ? -done.battery_mw / battery.discharge_efficiency
                                                 : -done.battery_mw * battery.charge_efficiency;
    level_mwh = battery.rested_mwh(level_mwh, problem.step_hours) + problem.step_hours * stored_mw;
    const auto within = [&](double least, double value, double most) {
      return least - kSlack <= value && value <= most + kSlack;
    };
    EXPECT_TRUE(within(battery.min_mwh(), level_mwh, battery.max_mwh()) &&
                within(-battery.charge_mw, done.battery_mw, battery.discharge_mw) &&
                within(0, done.generation_mw, wind_mw[t]) &&
                within(-problem.plant.grid.import_mw, done.exchange_mw(), problem.plant.grid.export_mw))
        << "step " << t;
    if (calls[t] == Call::none) continue;
    EXPECT_NEAR(done.exchange_mw(), offers[t].plan_mw + offers[t].called_mw(calls[t]), kSlack) << "step " << t;
    ++met;
  }
  EXPECT_GE(level_mwh, battery.end_mwh() - kSlack);
  return met;
}

TEST(OfferDelivery, HoldsStepByStepForAnyCallsAndAnyWindAboveItsBound) {
  int met = 0;
  for (int seed = 200; seed < 220; ++seed) {
    SCOPED_TRACE(seed);
    const OfferProblem problem = random_offer_problem(seed < 202 ? 12 : 5, seed);
    const std::vector<Offer> offers = solve_offers(problem, SolveMethod::decomposition, 0.02).offers;
    Draws draws(seed, Day{}, "calls");
    for (int trial = 0; trial < 10; ++trial) {
      std::vector<Call> calls;
      std::vector<double> wind_mw;
      for (int t = 0; t < problem.step_count(); ++t) {
        const std::vector<Call> possible = problem.calls(offers[t]);
        const int count = static_cast<int>(possible.size());
        // The first two trials lean to one direction throughout.
        calls.push_back(possible[trial < 2 ? std::min(trial + 1, count - 1) : draws.below(count)]);
        wind_mw.push_back(problem.steps[t].low_mw + (trial < 5 ? 0 : 6 * draws.below(2) * draws.uniform()));
      }
      met += expect_delivery(problem, offers, calls, wind_mw);
    }
  }
  EXPECT_GT(met, 200);
}

// One who knew the second hour's call could fill or empty the battery for it. The plant does not know.
TEST(OfferDelivery, RulesOutOffersThatNeedForesight) {
  OfferProblem problem{.plant = {{10, 10}, {4, 4, 4, 0, 1, 0.5, 0}}, .minimum_offer_mw = 4, .premium_weight = 1};
  problem.steps = {{0, 0, 0, 0, 0}, {0, 0, 100, -90, 0}};
  EXPECT_GT(listed_worst_eur(problem, {{}, {0, 4, 4}}), -1);
  const Offer made = solve_offers(problem, SolveMethod::decomposition).offers[1];
  EXPECT_NE(made.up_mw > 0, made.down_mw > 0);
}

TEST(OfferDelivery, ComesAsNearAsItCanWhenTheWindFails) {
  OfferProblem problem{.plant = {{20, 0}, {4, 4, 4, 0, 1, 0.5, 0.5}}};
  problem.steps = {{10, 50, 50, 50, 15}, {10, 50, 50, 50, 15}};
  const std::vector<Offer> offers{{10, 5, 0}, {10, 0, 0}};
  LocalTeam team(make_service);
  OfferDispatcher dispatcher(problem.plant.battery, 1, team);
  dispatcher.follow(problem, offers);
  EXPECT_NEAR(dispatcher.step(offers[0], Call::up, 6).exchange_mw(), 6 + 2, 1e-9);
  EXPECT_NEAR(dispatcher.step(offers[1], Call::none, 1).battery_mwh, 1, 1e-9);
}

}  // namespace
}  // namespace hpp::test
