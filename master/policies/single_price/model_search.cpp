#include "policies/single_price/model_search.h"

#include "engine/one_model.h"

namespace hpp::single_price {
namespace {

// Work limits, at an effort of 1.
constexpr double kCloseRounds = 200;
constexpr double kRoundsForTheGap = 2000;

constexpr double kCloseShareOfGap = 0.01;

double gap_of(const SolvedModel& solved) { return solved.summary.gap.value_or(lp::kInfinity); }

std::unique_ptr<CutSource> no_cuts(MasterProblem& master, Incumbent& incumbent) {
  return std::make_unique<NoCuts>(master, incumbent);
}

}  // namespace

SolvedModel search_model(const Stages& stages, const SolveOptions& options, double rounds,
                         const SourceFactory& source) {
  MasterProblem master(stages);
  Incumbent incumbent(options.gap, stages.gap_denominator);
  const SearchLimits limits{.rounds = options.effort * rounds, .deadline = options.deadline(), .needs_plan = true};
  Solution found = incumbent.solution(search(stages, master, *source(master, incumbent), incumbent, limits));
  return {as_profit(found.summary), std::move(found.point)};
}

SolvedModel solve_closely(lp::Model model, double gap_denominator, const SolveOptions& options,
                          const SourceFactory& source) {
  const SolveOptions timed = options.started();
  SolveOptions close = timed;
  close.gap *= kCloseShareOfGap;
  SolvedModel solved;
  if (source || options.method == SolveMethod::decomposition) {
    const Stages stages{.first = std::move(model), .gap_denominator = gap_denominator};
    solved = search_model(stages, close, kCloseRounds, source ? source : no_cuts);
    if (solved.summary.status == SolveStatus::limit && gap_of(solved) > options.gap &&
        (solved.point.empty() || !timed.deadline().passed())) {
      SolvedModel again = search_model(stages, timed, kRoundsForTheGap, source ? source : no_cuts);
      if (gap_of(again) <= gap_of(solved)) solved = std::move(again);
    }
  } else {
    solved = solve_for_profit(model, gap_denominator, close);
  }
  if (gap_of(solved) <= options.gap) solved.summary.status = SolveStatus::optimal;
  return solved;
}

}  // namespace hpp::single_price
