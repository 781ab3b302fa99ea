#include "policies/single_price/two_stage.h"

#include <numeric>

#include "lp/milp.h"
#include "policies/single_price/trade_rows.h"
#include "single_price/small_days.h"

namespace hpp::single_price {
namespace {

WassersteinBall random_ball(SmallDays& made, int weighted, int all, double radius) {
  WassersteinBall ball{radius, std::vector(weighted, std::vector<double>(all))};
  for (int n = 0; n < weighted; ++n) {
    for (int s = 0; s < all; ++s) ball.distances[n][s] = s == n ? 0 : std::max(0.0, made.between(-0.2, 2));
  }
  return ball;
}

// The paper's K.11, as a linear program.
double worst_mean_by_transport(const std::vector<double>& costs, const WassersteinBall& ball) {
  lp::Model model;
  lp::Expression hauled;
  for (const std::vector<double>& distances : ball.distances) {
    lp::Expression sent;
    for (size_t s = 0; s < costs.size(); ++s) {
      const lp::Variable flow = model.add(lp::Column{0, 1, -costs[s]});
      sent += flow;
      hauled += distances[s] * flow;
    }
    model.add(equal(sent, 1.0 / std::ssize(ball.distances)));
  }
  model.add(hauled <= ball.radius);
  return -lp::solve_milp(model).objective;
}

TEST(WassersteinBall, TheGreedyAdversaryAndItsDualEqualTheTransportProblem) {
  for (int seed = 0; seed < 60; ++seed) {
    SmallDays made(seed);
    const WassersteinBall ball = random_ball(made, 4, 9, seed % 10 == 0 ? 0 : made.between(0, 1.5));
    std::vector<double> costs(9);
    for (double& cost : costs) cost = std::round(made.between(-10, 10));
    const std::vector<double> probabilities{0.25, 0.25, 0.25, 0.25, 0, 0, 0, 0, 0};
    const std::vector<double> worst = worst_probabilities(costs, probabilities, ball);
    const double expected = worst_mean_by_transport(costs, ball);
    EXPECT_NEAR(std::inner_product(costs.begin(), costs.end(), worst.begin(), 0.0), expected, 1e-7) << seed;
    lp::Model dual;
    add_worst_mean(std::vector<lp::Expression>(costs.begin(), costs.end()), probabilities, ball, dual);
    EXPECT_NEAR(lp::solve_milp(dual).objective, expected, 1e-7) << seed;
  }
}

TEST(TwoStage, TheDecompositionEqualsOneMilp) {
  for (int seed = 0; seed < 12; ++seed) {
    SmallDays made(seed);
    const TradingDay day = made.day();
    DayScenarios scenarios{made.outcomes(3, 4)};
    if (seed % 3 == 1) scenarios.ambiguity = random_ball(made, 2, 4, 0.4);
    if (seed % 3 == 2) scenarios.cvar = Cvar{0.6, 0.5};
    const auto solve = [&](const SolveOptions& options) {
      return plan_two_stage(day, scenarios, {5, 5, 5}, options, made.team).summary;
    };
    const double best = *solve({SolveMethod::extensive, 0}).objective;
    EXPECT_NEAR(*solve(kExactly).objective, best, 1e-3) << seed;
    const SolveSummary by_cuts = solve({.gap = 0, .effort = 0.15});  // too little to finish in the master
    EXPECT_LE(*by_cuts.objective, best + 1e-4) << seed;
    EXPECT_GE(*by_cuts.bound, best - 1e-4) << seed;
  }
}

TEST(TwoStage, TheObjectiveIsTheBidsWorstMeanProfit) {
  for (const int seed : {1, 3, 5}) {
    SmallDays made(seed);
    const TradingDay day = made.day();
    const DayScenarios scenarios{made.outcomes(4, 6), random_ball(made, 3, 6, 0.3)};
    const BidPlan plan = plan_two_stage(day, scenarios, {5, 5, 5, 5}, {}, made.team);
    std::vector<double> costs;
    for (const Outcome& outcome : scenarios.outcomes) {
      lp::Model model;
      for (const double bid_mw : plan.day_ahead_mw) add_trade(day, bid_mw, model);
      add_outcome(day, outcome, {plan.day_ahead_mw.begin(), plan.day_ahead_mw.end()}, model);
      costs.push_back(lp::solve_milp(model).objective);
    }
    EXPECT_NEAR(*plan.summary.objective, -worst_mean_by_transport(costs, *scenarios.ambiguity), 1e-4) << seed;
  }
}

TEST(TwoStage, TheValueNeverRisesWithTheRadius) {
  for (int seed = 0; seed < 4; ++seed) {
    SmallDays made(seed);
    const TradingDay day = made.day();
    DayScenarios scenarios{made.outcomes(4, 6), random_ball(made, 3, 6, 0)};
    double bound = lp::kInfinity;
    for (const double radius : {0.0, 0.1, 0.5, 10.0}) {
      scenarios.ambiguity->radius = radius;
      const SolveSummary summary = plan_two_stage(day, scenarios, {5, 5, 5, 5}, {}, made.team).summary;
      EXPECT_EQ(summary.status, SolveStatus::optimal) << seed;
      EXPECT_LE(*summary.objective, bound + 1e-6) << seed;
      bound = *summary.bound;
    }
  }
}

}  // namespace
}  // namespace hpp::single_price
