#include "engine/solve.h"

#include <gmock/gmock.h>

#include "engine/core/option_settings.h"
#include "engine/core/stopping.h"
#include "engine/cuts/benders_cuts.h"
#include "engine/heuristics/benders_point.h"
#include "engine/trial.h"

namespace hpp::test {
namespace {

using testing::HasSubstr;

// A newsvendor who buys at 1, and pays 3 for each whole or fractional unit of unmet demand.
StochasticProblem newsvendor(bool whole_units) {
  StochasticProblem problem;
  const lp::Variable bought = problem.stages.first.add(lp::Column{0, 10, 1});
  lp::Model& recourse = problem.stages.recourse;
  recourse.add(lp::Column{0, 10});
  recourse.add(bought + recourse.add(lp::Column{0, 10, 3, whole_units}) >= 0);
  for (const double demand : {1.3, 2.9, 4.4, 8.7})
    problem.scenarios.push_back({0.25, {{Change::Kind::row_lower, 0, 0, demand}}});
  return problem;
}

Parameters plain_benders() { return {{.gap = 1e-6}, {plug_in<BendersCuts>()}, {plug_in<BendersPoint>()}}; }

TEST(StopReason, SaysWhatEndedTheSearch) {
  Trial trial(newsvendor(false));
  Parameters parameters = plain_benders();
  EXPECT_EQ(stop_reason(trial.solve(parameters)), StopReason::gap);
  parameters.tree.rounds = 1;
  EXPECT_EQ(stop_reason(trial.solve(parameters)), StopReason::work_limit);
  parameters.options = parameters.options.until(Deadline(0));
  EXPECT_EQ(stop_reason(trial.solve(parameters)), StopReason::time_limit);
}

TEST(StopReason, IsTheGapOnceTheAcceptedOneIsMet) {
  Trial trial(newsvendor(false));
  Parameters parameters = plain_benders();
  parameters.tree.rounds = 1;
  const SolveSummary strict = trial.solve(parameters);
  ASSERT_EQ(stop_reason(strict), StopReason::work_limit);
  parameters.options = SolveOptions{.gap = *strict.gap}.aiming_at(parameters.options.gap);
  std::string last_line;
  const SolveSummary accepted = trial.solve(parameters, {[&](std::string_view line) { last_line = line; }});
  EXPECT_EQ(accepted.status, SolveStatus::optimal);
  EXPECT_EQ(accepted.bound, strict.bound);
  EXPECT_EQ(last_line, "stop reason: gap");
}

TEST(StopReason, TellsAnExhaustedTreeFromAStalledOne) {
  Trial trial(newsvendor(true));
  Parameters parameters = barrier_benders(trial.problem(), {.gap = 1e-6});
  parameters.copies.most_scenarios = 0;
  EXPECT_EQ(stop_reason(trial.solve(parameters)), StopReason::exhausted);
  parameters.tree.idle_leaves = 0.5;
  parameters.tree.idle_gain_gaps = lp::kInfinity;
  EXPECT_EQ(stop_reason(trial.solve(parameters)), StopReason::stalled);
}

TEST(StopReason, IsInfeasibleWithoutAnyPlan) {
  StochasticProblem problem = newsvendor(false);
  problem.scenarios[0].changes[0].value = 30;
  EXPECT_EQ(stop_reason(Trial(problem).solve(plain_benders())), StopReason::infeasible);
}

TEST(StopReason, WaitsLongerForAFirstPlan) {
  Parameters parameters;
  parameters.needs_plan = true;
  const double work = parameters.tree.rounds;
  EXPECT_EQ(limit_reached({.work = work, .has_plan = true}, parameters), StopReason::work_limit);
  EXPECT_EQ(limit_reached({.work = work, .is_late = true}, parameters), std::nullopt);
  EXPECT_EQ(limit_reached({.has_plan = true, .is_late = true}, parameters), StopReason::time_limit);
}

TEST(Statistics, AreReportedAndAddUpOverSolves) {
  const SolveSummary one = Trial(newsvendor(false)).solve(plain_benders());
  const Value both = to_value(best_of(one, one, 0.01, 1)).at("statistics");
  EXPECT_EQ(both.at("nodes").number(), 2);
  EXPECT_EQ(both.at("rounds").number(), 2 * one.statistics.rounds);
  EXPECT_GT(one.statistics.cuts(), 0);
  EXPECT_EQ(both.at("cuts").number(), both.at("cuts_by_family").at("benders").number());
  EXPECT_GT(both.at("plans_by_heuristic").at("benders point").number(), 0);
  EXPECT_EQ(both.at("stop_reason").text(), "gap");
}

TEST(Log, HasAHeadingARowForEachPlanAndTheStopReason) {
  Trial trial(newsvendor(false));
  for (const auto& [method, finder] :
       {std::pair(SolveMethod::decomposition, "benders point"), {SolveMethod::extensive, "cbc"}}) {
    Parameters parameters = plain_benders();
    parameters.options.method = method;
    std::vector<std::string> lines;
    const SolveSummary summary =
        trial.solve(parameters, {[&](std::string_view line) { lines.emplace_back(line); }, -1});
    EXPECT_THAT(lines.front(),
                testing::ContainsRegex("time +nodes +open +rounds +incumbent +bound +gap +found by +cuts"));
    EXPECT_THAT(lines, testing::Contains(HasSubstr(finder)).Times(summary.statistics.plans_by_heuristic.at(finder)));
    EXPECT_THAT(lines[lines.size() - 2], testing::ContainsRegex(" -7.625 +-7.625 +0.000%"));
    EXPECT_EQ(lines.back(), "stop reason: gap");
  }
}

TEST(Log, ShowsOnlyProvedBoundsWhereRepairsAreUsed) {
  for (unsigned seed = 0; seed < 40; ++seed) {
    const DayProblem day = RandomDays(seed, true).with_set(3, 1);
    const std::optional<double> best = planned(day, {.method = SolveMethod::extensive}).summary.objective;
    const auto check_row = [&](std::string_view line) {
      std::istringstream row{std::string(line)};
      std::string skipped;
      double bound = 0;
      for (int column = 0; column < 5; ++column) row >> skipped;
      EXPECT_FALSE(row >> bound && best && bound < *best - 0.01) << seed << line;
    };
    planned(day, {.gap = 0, .effort = 0.02, .log = {check_row, -1}});
  }
}

TEST(Parameters, AreCheckedBeforeASolve) {
  Trial trial(newsvendor(false));
  Parameters parameters = plain_benders();
  parameters.benders.in_out_step = 2;
  EXPECT_THAT([&] { trial.solve(parameters); }, testing::ThrowsMessage<InputError>(HasSubstr("`benders`")));
  EXPECT_THROW(check({{.gap = -1}}), InputError);
  EXPECT_THROW(check({{}, {{"unmade"}}}), InputError);
}

}  // namespace
}  // namespace hpp::test
