#include "engine/presets.h"

#include <cmath>

#include "engine/cuts/barrier_cuts.h"
#include "engine/cuts/benders_cuts.h"
#include "engine/cuts/integer_cuts.h"
#include "engine/cuts/lagrangian_cuts.h"
#include "engine/cuts/lazy_rows.h"
#include "engine/cuts/mean_value_cut.h"
#include "engine/cuts/recession_cuts.h"
#include "engine/cuts/scenario_copies.h"
#include "engine/cuts/strengthened_cuts.h"
#include "engine/cuts/window_bound.h"
#include "engine/cuts/worst_case_cuts.h"
#include "engine/heuristics/alternating_heuristic.h"
#include "engine/heuristics/benders_point.h"
#include "engine/heuristics/compass_search.h"
#include "engine/heuristics/guided_rounding.h"
#include "engine/heuristics/last_point.h"
#include "engine/heuristics/master_solution.h"
#include "engine/heuristics/neighbourhood_search.h"
#include "engine/heuristics/probing_dive.h"
#include "engine/heuristics/recourse_dive.h"
#include "engine/heuristics/repair_dive.h"
#include "engine/heuristics/root_rounding.h"
#include "engine/heuristics/round_up.h"
#include "engine/heuristics/rounding_dive.h"
#include "engine/heuristics/shift_search.h"
#include "engine/heuristics/staged_rounding.h"
#include "engine/heuristics/sum_up_rounding.h"

namespace hpp {
namespace {

constexpr double kUsualColumns = 200;
constexpr double kIntegersInMaster = 150;

}  // namespace

Parameters barrier_benders(const Problem& problem, const SolveOptions& options) {
  Parameters p{options,
               {plug_in<ScenarioCopies>(), plug_in<BarrierCuts>(), plug_in<WindowBound>(), plug_in<BendersCuts>()}};
  p.heuristics = {plug_in<StagedRounding>(), plug_in<RootRounding>(),         plug_in<RoundingDive>(),
                  plug_in<SumUpRounding>(),  plug_in<AlternatingHeuristic>(), plug_in<RecourseDive>(),
                  plug_in<RoundUp>(),        plug_in<ShiftSearch>(),          plug_in<NeighbourhoodSearch>()};
  const StochasticProblem& scenarios = problem.scenarios->job().problem;
  constexpr double kLeastRounds = 600, kRoundsTimesScenarios = 20'000;
  p.tree.rounds = std::max(kLeastRounds, kRoundsTimesScenarios / scenarios.scenario_count());
  // About a second's work for 60 scenarios. Fewer get more, as their iterations are quicker.
  constexpr double kWorkPerRow = 250, kLeastRows = 2000, kUsualScenarios = 60, kMostForFew = 4;
  p.scenario_work.limit = kWorkPerRow * std::max<double>(scenarios.stages.recourse.row_count(), kLeastRows) *
                          std::clamp(kUsualScenarios / scenarios.scenario_count(), 1.0, kMostForFew);
  // The more scenarios there are, the shorter the ratio test keeps the barrier method's steps.
  const double crowding = std::cbrt(std::max(1.0, scenarios.scenario_count() / kUsualScenarios));
  p.barrier.most_iterations = static_cast<int>(crowding * p.barrier.most_iterations);
  p.tree.plunge = scenarios.scenario_count() == 1;
  p.tree.usual_columns = kUsualColumns;
  p.tree.idle_leaves = 10;
  p.copies.single_at_once = true;
  return p;
}

Parameters guided_benders(const Problem& problem, const SolveOptions& options) {
  Parameters p = barrier_benders(problem, options);
  p.separators.insert(p.separators.begin(), plug_in<LazyRows>());
  p.heuristics = {plug_in<GuidedRounding>()};
  constexpr double kShareOfUsualWork = 0.05;
  p.scenario_work.limit *= kShareOfUsualWork;
  p.scenario_work.enough_gaps = 2.5;
  p.windows.rounds = 5;
  p.alternation.turns = 0;
  p.fallback.competes = false;
  p.tree.idle_leaves = 2;
  return p;
}

bool needs_lagrangian_cuts(const StochasticProblem& problem) {
  return problem.stages.has_integer_recourse() && !has_binary_links(problem);
}

Parameters l_shaped(const StochasticProblem& problem, const SolveOptions& options) {
  Parameters p{options, {plug_in<ScenarioCopies>(), plug_in<MeanValueCut>(), plug_in<RecessionCuts>()}};
  p.tree.rounds = 100'000;
  p.benders.rounds_at_root = 30;
  p.benders.rounds_below_root = 1;
  if (needs_lagrangian_cuts(problem)) {
    p.separators.insert(p.separators.end(), {plug_in<LagrangianCuts>(), plug_in<BendersCuts>()});
    p.heuristics = {plug_in<CompassSearch>()};
    p.tree.plunge = false;  // the scenarios suggest early plans, and the trials belong to the best leaves
    p.copies = {lp::kInfinity, kIntegersInMaster};
  } else {
    p.separators.insert(p.separators.end(), {plug_in<BendersCuts>(), plug_in<IntegerCuts>()});
    p.heuristics = {plug_in<BendersPoint>()};
    p.copies.most_scenarios = 0;  // these cuts are exact
  }
  return p;
}

Parameters strengthened_benders(const SolveOptions& options) {
  Parameters p{options,
               {plug_in<ScenarioCopies>(), plug_in<BendersCuts>(), plug_in<StrengthenedCuts>()},
               {plug_in<LastPoint>()}};
  p.tree.rounds = 5000;
  p.copies = {lp::kInfinity, kIntegersInMaster};
  p.benders.start_at_fallback = true;
  p.fallback = {.time_share = 0, .valuations_kept = 1.5};
  return p;
}

Parameters column_and_constraint(const SolveOptions& options) {
  Parameters p{options, {plug_in<WorstCaseCuts>()}};
  p.tree.usual_columns = kUsualColumns;
  return p;
}

Parameters column_and_constraint_with_dives(const SolveOptions& options) {
  Parameters p = column_and_constraint(options);
  p.heuristics = {plug_in<RepairDive>()};
  p.tree.rounds = 400;
  p.tree.pivot_rows = 1e5;
  p.tree.patience = 5;
  p.growth = {.most = 3, .of_rounds = true};
  p.master.pools_rows = p.master.narrow_scopes = true;
  p.master.taken_at_once = std::numeric_limits<size_t>::max();
  p.worst_case.tail_gaps = 0.05;
  return p;
}

Parameters one_model(const SolveOptions& options) {
  Parameters p{options, {}, {plug_in<MasterSolution>()}};
  p.options.cbc_heuristics = false;
  p.needs_plan = true;
  p.cbc = {.nodes = 5000, .time_share = 1};
  return p;
}

Parameters one_model_with_dives(const SolveOptions& options) {
  Parameters p = one_model(options);
  p.heuristics.push_back(plug_in<ProbingDive>());
  p.master.keeps_factorization = true;
  return p;
}

std::vector<double> plan_for_outcome(const Stages& stages, const Changes& outcome, Integrality integrality) {
  constexpr double kBriefGap = 0.01, kBriefRounds = 60;
  Parameters brief = one_model({.gap = kBriefGap});
  brief.tree.rounds = kBriefRounds;
  return solve({.stages = stages, .certain_outcome = {{outcome, integrality}}}, brief, {}).point;
}

Fallbacks mean_plan(const StochasticProblem& problem) {
  return [&problem] {
    return std::vector(1, plan_for_outcome(problem.stages, mean_scenario(problem), Integrality::relaxed));
  };
}

}  // namespace hpp
