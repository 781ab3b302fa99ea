#include "policies/single_price/direction_budget.h"

#include <algorithm>
#include <cmath>

#include "engine/presets.h"
#include "policies/shared/profit.h"
#include "policies/single_price/direction_descent.h"

namespace hpp::single_price {
namespace {

// Work limits, at an effort of 1.
constexpr double kLeastDirectionRounds = 40;
constexpr double kRoundsTimesSquaredColumns = 2e8;

SolvedModel search_directions(const DirectionModel& model, const SolveOptions& options) {
  Parameters parameters = one_model(options);
  parameters.options.method = SolveMethod::decomposition;
  parameters.separators.push_back(plug_in<SignCuts>(std::cref(model)));
  parameters.heuristics.push_back(plug_in<DirectionDescent>(std::cref(model)));
  parameters.tree.rounds =
      std::max(kLeastDirectionRounds, kRoundsTimesSquaredColumns / std::pow(model.stages.first_count(), 2));
  return solve_for_profit(model.stages, parameters);
}

SolvedModel solve_directions(const DirectionModel& model, const SolveOptions& options) {
  if (options.method == SolveMethod::decomposition) return search_directions(model, options);
  // Cbc is slow to find its first plan here, so under a time limit the search supplies one.
  const SolvedModel first =
      options.time_limit_s ? search_directions(model, options.until(Deadline(0)).silent()) : SolvedModel();
  SolvedModel best = solve_for_profit(model.stages.first, model.stages.gap_denominator, options, false);
  const SolveStatistics both = SolveStatistics(first.summary.statistics) += best.summary.statistics;
  if (first.summary.objective > best.summary.objective) best = first;
  best.summary.statistics = both;
  return best;
}

}  // namespace

BidPlan plan_direction_budget(const TradingDay& day, const DirectionProblem& problem, const SolveOptions& options) {
  return with_terminal_constraints(day, [&](const TradingDay& terms) {
    const DirectionModel model(terms, problem);
    const SolvedModel solved = solve_directions(model, options);
    return BidPlan{solved.summary, values_at(model.day_ahead_mw, solved.point)};
  });
}

}  // namespace hpp::single_price
