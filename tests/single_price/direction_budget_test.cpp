#include "policies/single_price/direction_budget.h"

#include <bit>

#include "lp/small_milp.h"
#include "policies/single_price/direction_descent.h"
#include "policies/single_price/model_search.h"
#include "problem/recourse_copy.h"
#include "single_price/small_days.h"

namespace hpp::single_price {
namespace {

DirectionProblem random_directions(SmallDays& made, int steps, int scenarios, double budget_hours) {
  const std::vector<Outcome> outcomes = made.outcomes(steps, scenarios + 1);
  DirectionProblem problem{
      outcomes.back().market_price, outcomes.back().available_mw, {}, made.between(0.2, 0.8), budget_hours};

  problem.prices[0] = -std::abs(problem.prices[0]);
  for (int s = 0; s < scenarios; ++s) {
    problem.scenarios.push_back({2.0 * (s + 1) / (scenarios * (scenarios + 1)), {outcomes[s].available_mw}});
  }
  return problem;
}

// One scenario's cost, with the sign of each imbalance given by a bit, and a row for every choice of the adversary.
void add_listed_directions(const TradingDay& day, const DirectionProblem& problem, int scenario, unsigned signs,
                           const DirectionModel& shape, lp::Model& model) {
  const std::vector<PlantStep> plant =
      add_assets(day, problem.scenarios[scenario].outcome.available_mw, model, shape.states);
  std::vector<lp::Expression> sizes_mw;
  for (size_t t = 0; t < plant.size(); ++t) {
    const lp::Expression imbalance_mw = plant[t].exchange_mw() - shape.day_ahead_mw[t];
    const bool is_surplus = (signs >> t & 1) != 0;
    sizes_mw.push_back(is_surplus ? imbalance_mw : -imbalance_mw);
    model.add(sizes_mw[t] >= 0);
    model.add_cost(-problem.prices[t] * (shape.day_ahead_mw[t] + imbalance_mw));
    if (!is_surplus) model.add_cost(day.purchase_tariff_eur_per_mwh * sizes_mw[t]);
  }
  const lp::Variable worst_eur = model.add(lp::Column{-1e6, 1e6, -1});
  for (unsigned against = 0; against < 1U << plant.size(); ++against) {
    if (std::popcount(against) > problem.budget_hours) continue;
    lp::Expression eur;
    for (size_t t = 0; t < plant.size(); ++t) {
      eur.add(sizes_mw[t], ((against >> t & 1) != 0 ? -1 : 1) * problem.kappa * std::abs(problem.prices[t]));
    }
    model.add(worst_eur <= eur);
  }
}

double best_of_all_sign_patterns(const TradingDay& day, const DirectionProblem& problem) {
  DirectionProblem bids_only = problem;
  bids_only.scenarios.clear();
  const DirectionModel shape(day, bids_only);
  const size_t steps = problem.prices.size();
  double best = -lp::kInfinity;
  for (unsigned signs = 0; signs < 1U << steps * problem.scenarios.size(); ++signs) {
    lp::Model model = shape.stages.first;
    for (int s = 0; s < std::ssize(problem.scenarios); ++s) {
      Stages stages{shape.stages.first, {shape.stages.first.columns}};
      for (lp::Column& mirror : stages.recourse.columns) mirror.cost = 0;
      add_listed_directions(day, problem, s, signs >> s * steps, shape, stages.recourse);
      model.add_cost(problem.scenarios[s].probability * append_recourse(stages, {}, Integrality::kept, model).cost);
    }
    best = std::max(best, -lp::solve_small_milp(model).objective);
  }
  return best;
}

TEST(DirectionBudget, EqualsTheListingOfAllSignPatterns) {
  for (int seed = 0; seed < 16; ++seed) {
    SmallDays made(seed);
    const TradingDay day = made.day();
    const DirectionProblem problem =
        seed < 8 ? random_directions(made, 3, 2, (seed + seed / 4) % 4) : random_directions(made, 5, 1, seed % 6);
    const double best = best_of_all_sign_patterns(day, problem);
    const SolveSummary exact = plan_direction_budget(day, problem, kExactly).summary;
    EXPECT_NEAR(*exact.objective, best, 1e-3) << seed;
    EXPECT_NEAR(*exact.bound, best, 1e-3) << seed;
  }
}

// The result of one node's worth of rounds, with these plug-ins alone.
Solution at_root(const DirectionModel& model, Parameters parameters) {
  parameters.tree.rounds = 2;
  parameters.tree.patience = 1;
  return solve({model.stages}, parameters, {});
}

TEST(SignCuts, TightenTheRootAndCutOffNoPlan) {
  int tightened = 0;
  for (int seed = 0; seed < 8; ++seed) {
    SmallDays made(seed);
    const TradingDay day = made.day();
    const DirectionProblem problem = random_directions(made, 3, 2, 1);
    const DirectionModel model(day, problem);
    lp::Model relaxed = model.stages.first;
    for (lp::Column& column : relaxed.columns) column.integer = false;
    const SolveSummary cut = at_root(model, {kExactly, {plug_in<SignCuts>(std::cref(model))}}).summary;
    EXPECT_LE(*cut.bound, -best_of_all_sign_patterns(day, problem) + 1e-3) << seed;
    if (cut.statistics.cuts_by_family.contains("sign") && *cut.bound > lp::solve_small_milp(relaxed).objective + 1)
      ++tightened;
  }
  EXPECT_GT(tightened, 0);
}

TEST(DirectionDescent, FindsFeasiblePlansWithoutBranching) {
  int plans = 0;
  for (int seed = 0; seed < 8; ++seed) {
    SmallDays made(seed);
    const TradingDay day = made.day();
    const DirectionModel model(day, random_directions(made, 3, 2, 1));
    const Solution found = at_root(model, {kExactly, {}, {plug_in<DirectionDescent>(std::cref(model))}});
    if (found.point.empty()) continue;
    ++plans;
    EXPECT_TRUE(found.summary.statistics.plans_by_heuristic.contains("direction descent")) << seed;
    EXPECT_LE(model.stages.first.violation(found.point), 1e-6) << seed;
    EXPECT_NEAR(model.stages.first.cost_at(found.point), *found.summary.objective, 1e-6) << seed;
  }
  EXPECT_GE(plans, 4);
}

TEST(DirectionBudget, ANegativePriceDoesNotMakeTheAdversaryAFriend) {
  // Only curtailed generation and a bid of up to 4 MW are open: 4 MW short, at a stake of 0.5 * 100 EUR/MWh.
  const TradingDay day{.start = {{.grid = {10, 0}}}, .capacity_mw = 10};
  DirectionProblem problem{{-100}, {4}, {{1, {{4}}}}, 0.5, 0};
  EXPECT_NEAR(*plan_direction_budget(day, problem, kExactly).summary.objective, 200, 1e-6);
  problem.budget_hours = 1;
  EXPECT_NEAR(*plan_direction_budget(day, problem, kExactly).summary.objective, 0, 1e-6);
}

TEST(DirectionBudget, TheValueNeverRisesWithTheBudget) {
  for (int seed = 0; seed < 4; ++seed) {
    SmallDays made(seed);
    const TradingDay day = made.day();
    DirectionProblem problem = random_directions(made, 5, 2, 0);
    std::vector<SolveSummary> summaries;
    for (problem.budget_hours = 0; problem.budget_hours <= 6; ++problem.budget_hours) {
      summaries.push_back(plan_direction_budget(day, problem, {}).summary);
    }
    for (size_t k = 1; k < summaries.size(); ++k) EXPECT_LE(*summaries[k].objective, *summaries[k - 1].bound + 1e-6);
    EXPECT_LT(*summaries.back().bound, *summaries.front().objective) << seed;
  }
}

}  // namespace
}  // namespace hpp::single_price
