#include "policies/intraday/position_problem.h"

#include <gtest/gtest.h>

#include "lp/milp.h"
#include "problem/recourse_copy.h"
#include "programs/stochastic.h"
#include "services.h"
#include "support/draws.h"

namespace hpp::test {
namespace {

using intraday::Horizon;
using intraday::PositionProblem;
using intraday::Positions;

const SolveOptions kExactly{.gap = 1e-7};

// Six half hours in four scenarios. Every third problem has prices far below zero, and every other an electrolyzer.
PositionProblem random_positions(int seed) {
  Draws draws(seed, {}, "position problem");
  const auto between = [&](double low, double high) { return low + (high - low) * draws.uniform(); };
  Plant plant{{between(2, 8), draws.below(2) * between(0, 6), draws.below(2) * 5.0},
              {.energy_mwh = between(1, 4),
               .charge_mw = between(1, 3),
               .discharge_mw = between(1, 3),
               .charge_efficiency = between(0.7, 1),
               .discharge_efficiency = between(0.7, 1),
               .wear_cost_eur_per_mwh = draws.below(2) * 4.0}};
  if (seed % 2 == 1) plant.electrolyzer = {.curve = {{1, 20}, {2, 36}}, .start_cost_eur = 9, .hydrogen_eur_per_kg = 3};
  PositionProblem problem{.horizon = {{plant}, 0.5}, .step_count = 6, .shared_steps = 2};
  for (int t = 0; t < problem.step_count; ++t)
    problem.horizon.steps.push_back({.state = t == 2 ? ElectrolyzerState::off : ElectrolyzerState::on});
  for (const double probability : {0.1, 0.2, 0.3, 0.4}) {
    Outcome& outcome = problem.scenarios.emplace_back(Scenario{probability}).outcome;
    for (int t = 0; t < problem.step_count; ++t) {
      const double price = outcome.market_price.emplace_back(between(seed % 3 == 0 ? -150 : 0, 100));
      outcome.available_mw.push_back(between(0, 6));
      outcome.surplus_price.push_back(price - between(1, 30));
      outcome.shortage_price.push_back(price + between(1, 30));
    }
  }
  return problem;
}

double extensive_profit(const PositionProblem& problem, BatteryRule rule) {
  return -lp::solve_milp(extensive_form(two_stage_form(problem, rule))).objective;
}

// The mean of the worst share of the scenarios' profits under these positions.
double tail_profit(const PositionProblem& problem, const Positions& positions, double share) {
  LocalTeam team(make_service);
  std::vector<double> point;
  for (int t = 0; t < problem.step_count; t += problem.shared_steps) point.push_back(positions.mw[t]);
  const std::vector<double> costs =
      recourse_costs(two_stage_form(problem, BatteryRule::one_way), point, Deadline(), team);
  std::multimap<double, double> worst_first;
  for (size_t s = 0; s < costs.size(); ++s) worst_first.emplace(-costs[s], problem.scenarios[s].probability);
  double sum = 0;
  double left = share;
  for (const auto& [profit, probability] : worst_first) {
    sum += profit * std::min(left, probability);
    left -= std::min(left, probability);
  }
  return sum / share;
}

TEST(IntradayPositions, BendersEqualsTheExtensiveFormOfARealBattery) {
  LocalTeam team(make_service);
  int flattered = 0;
  for (int seed = 0; seed < 24; ++seed) {
    SCOPED_TRACE(seed);
    PositionProblem problem = random_positions(seed);
    const double weight = seed % 4 < 2 ? 0 : 0.6;
    if (weight > 0) problem.cvar = {0.75, weight};
    const double best = extensive_profit(problem, BatteryRule::one_way);
    const Positions found = best_on_scenarios(problem, kExactly, team);
    EXPECT_NEAR(found.summary.objective.value(), best, 1e-3);
    EXPECT_GE(found.summary.bound.value(), best - 1e-5);
    EXPECT_NEAR((1 - weight) * tail_profit(problem, found, 1) + weight * tail_profit(problem, found, 0.25), best, 1e-3);
    const Positions hasty = best_on_scenarios(problem, {.gap = 1e-7, .effort = 0.5}, team);
    EXPECT_LE(hasty.summary.objective.value(), best + 1e-5);
    EXPECT_GE(hasty.summary.bound.value(), best - 1e-5);
    flattered += extensive_profit(problem, BatteryRule::relaxed) > best + 0.01 ? 1 : 0;
  }
  EXPECT_GE(flattered, 3) << "some problems must need the binaries";
}

TEST(IntradayPositions, ARelaxedBatteryEarnsNoMoreWhereWastingCannotPay) {
  int safe = 0;
  for (int seed = 0; seed < 60; ++seed) {
    PositionProblem problem = random_positions(seed);
    problem.horizon = problem.horizon.in(problem.scenarios[0].outcome);
    problem.scenarios = {{}};
    if (wasting_could_pay(problem.horizon)) continue;
    ++safe;
    EXPECT_NEAR(extensive_profit(problem, BatteryRule::relaxed), extensive_profit(problem, BatteryRule::one_way), 1e-5);
  }
  EXPECT_GE(safe, 15);
}

TEST(IntradayPositions, NoCvarWeightIsTheExpectationAndMoreNeverLowersTheCvar) {
  LocalTeam team(make_service);
  double gained = 0;
  for (const int seed : {1, 2, 4, 5, 8}) {
    PositionProblem problem = random_positions(seed);
    const double expected = best_on_scenarios(problem, kExactly, team).summary.objective.value();
    std::vector<double> tails;
    for (const double weight : {0.0, 0.3, 0.7, 1.0}) {
      problem.cvar = {0.75, weight};
      const Positions found = best_on_scenarios(problem, kExactly, team);
      EXPECT_TRUE(weight > 0 || std::abs(found.summary.objective.value() - expected) < 1e-3) << seed;
      tails.push_back(tail_profit(problem, found, 0.25));
    }
    for (size_t k = 1; k < tails.size(); ++k) EXPECT_GE(tails[k], tails[k - 1] - 1e-3) << seed;
    gained += tails.back() - tails.front();
  }
  EXPECT_GT(gained, 1);
}

// A surplus loses 10 and a shortage 30, so the best position is the power's lower quartile.
TEST(IntradayPositions, ATradeWithoutABatteryIsTheNewsvendors) {
  const intraday::StepOutlook closed{.prices = {50, 40, 80}};
  const intraday::StepOutlook traded{.prices = {50, 40, 80}, .position_mw = 3};
  PositionProblem problem{.horizon = {{{{10, 10}}}, 1, {closed, traded}}, .first_step = 1, .step_count = 1};
  for (const double available_mw : {1, 2, 3, 4, 5}) problem.scenarios.push_back({0.2, {{0, available_mw}}});
  LocalTeam team(make_service);
  const Positions found = best_with_relaxed_battery(problem, kExactly, team);
  EXPECT_NEAR(found.mw.at(0), 2, 1e-5);
  EXPECT_NEAR(found.summary.objective.value(), -50 + 0.2 * (-80 + 40 * (1 + 2 + 3)), 1e-4);
}

}  // namespace
}  // namespace hpp::test
