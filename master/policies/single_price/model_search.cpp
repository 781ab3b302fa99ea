#include "policies/single_price/model_search.h"

#include "engine/presets.h"

namespace hpp::single_price {
namespace {

// Work limits, at an effort of 1.
constexpr double kCloseRounds = 200;
constexpr double kRoundsForTheGap = 2000;

constexpr double kCloseShareOfGap = 0.01;

double gap_of(const SolvedModel& solved) { return solved.summary.gap.value_or(lp::kInfinity); }

}  // namespace

SolvedModel solve_closely(lp::Model model, double gap_denominator, const SolveOptions& options,
                          const std::optional<PlugInFactory<Separator>>& lazy_cuts) {
  const Stages stages{.first = std::move(model), .gap_denominator = gap_denominator};
  Parameters parameters = one_model(options.started());
  if (lazy_cuts) {
    parameters.options.method = SolveMethod::decomposition;
    parameters.separators = {*lazy_cuts};
    parameters.heuristics.clear();
  }
  parameters.options.gap *= kCloseShareOfGap;
  parameters.tree.rounds = kCloseRounds;
  SolvedModel solved = solve_for_profit(stages, parameters);
  const bool may_go_on = parameters.options.method == SolveMethod::decomposition &&
                         (solved.point.empty() || !parameters.options.deadline().passed());
  if (solved.summary.status == SolveStatus::limit && gap_of(solved) > options.gap && may_go_on) {
    parameters.options.gap = options.gap;
    parameters.tree.rounds = kRoundsForTheGap;
    SolvedModel again = solve_for_profit(stages, parameters);
    const SolveStatistics both = solved.summary.statistics += again.summary.statistics;
    if (gap_of(again) <= gap_of(solved)) solved = std::move(again);
    solved.summary.statistics = both;
  }
  if (gap_of(solved) <= options.gap) solved.summary.status = SolveStatus::optimal;
  return solved;
}

}  // namespace hpp::single_price
