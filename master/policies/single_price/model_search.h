#pragma once

#include "engine/presets.h"
#include "policies/shared/profit.h"

namespace hpp::single_price {

// Work limits, at an effort of 1.
inline constexpr double kCloseRounds = 200;
inline constexpr double kRoundsForTheGap = 2000;

inline constexpr double kCloseShareOfGap = 0.01;

inline double gap_of(const SolvedModel& solved) { return solved.summary.gap.value_or(lp::kInfinity); }

// One MILP, to a hundredth of the gap if that takes little work, as policies often differ by less than the gap itself.
// A method other than `decomposition` hands it to Cbc, unless there are `lazy_cuts`. These complete the model, and so
// they must also value its plans.
inline SolvedModel solve_closely(lp::Model model, double gap_denominator, const SolveOptions& options,
                                 const std::optional<PlugInFactory<Separator>>& lazy_cuts = {}) {
  const Stages stages{.first = std::move(model), .gap_denominator = gap_denominator};
  Parameters parameters = one_model(options.started().aiming_at(options.gap * kCloseShareOfGap));
  if (lazy_cuts) {
    parameters.options.method = SolveMethod::decomposition;
    parameters.separators = {*lazy_cuts};
    parameters.heuristics.clear();
  }
  parameters.tree.rounds = kCloseRounds;
  SolvedModel solved = solve_for_profit(stages, parameters);
  const bool may_go_on = parameters.options.method == SolveMethod::decomposition &&
                         (solved.point.empty() || !parameters.options.deadline().passed());
  if (solved.summary.status == SolveStatus::limit && may_go_on) {
    parameters.options.gap = options.gap;
    parameters.tree.rounds = kRoundsForTheGap;
    SolvedModel again = solve_for_profit(stages, parameters);
    const SolveStatistics both = solved.summary.statistics += again.summary.statistics;
    if (gap_of(again) <= gap_of(solved)) solved = std::move(again);
    solved.summary.statistics = both;
  }
  return solved;
}

}  // namespace hpp::single_price
