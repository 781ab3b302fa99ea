#include "engine/heuristics/alternation.h"

#include <algorithm>
#include <utility>

namespace hpp {

Verdict Alternation::examine(Candidate& candidate) {
  if (!is_due(candidate)) return Verdict::open;
  bound_ = candidate.bound;
  tolerance_ = parameters_.alternation.tolerance_gaps * incumbent_.allowance(bound_);
  TrialPlan found = improve(candidate);
  if (found.cost < candidate.best.cost) candidate.best = std::move(found);
  return Verdict::open;
}

bool Alternation::is_promising(const TrialPlan& plan) const {
  const double open_gap = incumbent_.cost() - bound_;
  return plan.cost - incumbent_.cost() <= parameters_.alternation.promising_share * open_gap &&
         !incumbent_.settles(bound_);
}

bool Alternation::value(const std::vector<double>& point, TrialPlan& best) {
  const ScenarioPool::Valuation valuation = scenarios().value(point);
  const bool feasible = valuation.cost < lp::kInfinity;
  if (valuation.integers_changed && !feasible) ++best.failures;
  const bool has_hope =
      feasible ? valuation.cost <= best.cost - tolerance_ : best.failures < parameters_.alternation.failures;
  incumbent_.offer(valuation.cost, point);
  if (valuation.cost < best.cost) best = {{valuation.cost, point}};
  return valuation.integers_changed && has_hope;
}

TrialPlan Alternation::alternate(TrialPlan best, std::vector<double> point) {
  for (int turn = 0; turn < parameters_.alternation.turns && !is_good_enough(); ++turn) {
    point = best_point(point, with_integers_of(problem_.stages, point));
    if (point.empty() || !value(point, best)) break;
  }
  return best;
}

TrialPlan Alternation::start_from(const std::vector<double>& point) {
  TrialPlan plan;
  value(point, plan);
  return alternate(plan, point);
}

TrialPlan Alternation::dive(const std::vector<double>& point, const ReleaseIntegers& window, int stages,
                            double up_from) {
  scenarios().tell(window);
  const std::vector<lp::Column> bounds = without_auxiliaries(problem_.stages, with_integers_of(problem_.stages, point));
  const BarrierGoal goal{parameters_.alternation.dive_error * tolerance_};
  for (int stage = 1; stage <= stages; ++stage) {
    if (!run_barrier(scenarios(), IntegerRecourse::partly_fixed, bounds, goal, parameters_).converged) {
      if (stage == 1) return {};
      stage = stages;  // alternating may still repair what the rounding broke
    }
    const double done = 1.0 * stage / stages;
    scenarios().tell(RoundIntegers{up_from * done, stage == stages ? up_from : 1 - (1 - up_from) * done});
  }
  return alternate({}, point);
}

std::vector<double> Alternation::best_point(const std::vector<double>& start, std::span<const lp::Column> bounds) {
  if (!problem_.hints.suits_barrier) return best_point_by_cuts(start, bounds);
  const std::vector<lp::Column> narrow = without_auxiliaries(problem_.stages, bounds);
  return run_barrier(scenarios(), IntegerRecourse::fixed, narrow, {tolerance_, tolerance::kCut}, parameters_).point;
}

// These cuts hold only for the remembered integer recourse, so they go to a master of their own.
std::vector<double> Alternation::best_point_by_cuts(std::vector<double> start, std::span<const lp::Column> bounds) {
  MasterProblem master(problem_.stages, parameters_);
  BendersMaster cuts(scenarios(), IntegerRecourse::fixed, master, parameters_);
  std::vector<ColumnRange> ranges;
  for (int j = 0; j < start.size(); ++j) {
    if (std::exchange(master.model().columns[j].integer, false))
      ranges.push_back({j, bounds[j].lower, bounds[j].upper});
    start[j] = std::clamp(start[j], bounds[j].lower, bounds[j].upper);
  }
  master.enter(ranges);
  cuts.cut_at(start);
  for (int round = 0; round < parameters_.alternation.cut_rounds; ++round) {
    if (master.solve() != lp::Status::optimal || !cuts.separate(tolerance_)) break;
  }
  return cuts.best().point;
}

}  // namespace hpp
