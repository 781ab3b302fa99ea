#include "engine/solve.h"

#include <algorithm>

#include "engine/reference/cbc.h"
#include "engine/tree/tree.h"

namespace hpp {
namespace {

// Offers the first feasible fallback to `spare`. A scenario that is not done by `end` settles for what it has found.
// Returns how many seconds the valuing took.
double value_fallbacks(const Problem& problem, const Deadline& end, Incumbent& spare) {
  if (!problem.fallbacks) return 0;
  const std::vector<std::vector<double>> points = problem.fallbacks();
  const Stopwatch valuing;
  if (problem.scenarios) problem.scenarios->set_deadline(end);
  for (const std::vector<double>& point : points) {
    if (spare.exists() || point.empty()) continue;
    if (problem.true_cost) {
      spare.offer(problem.true_cost(point), point);
    } else if (problem.scenarios) {
      spare.offer(problem.scenarios->cost_in_time(point), point);
    } else if (problem.worst_case) {
      WorstCaseOracle(problem, spare).value(point, Deadline());
    } else if (problem.stages.first.violation(point) <= tolerance::kFeasibility && !problem.certain_outcome) {
      spare.offer(problem.stages.first.cost_at(point), point);
    }
  }
  return valuing.seconds();
}

// Under a time limit a fallback is valued first, as no time is left afterwards. That also shows how much time to keep
// for valuing the last plan. If less than that is left, the search runs to the deadline and the plan is valued in
// haste; a `true_cost` cannot be hurried, so such a problem skips the search instead.
void prepare_for_deadline(SolveState& state, Incumbent& spare) {
  const auto& settings = state.parameters.fallback;
  const double valuing_s = value_fallbacks(state.problem, state.deadline.after_share(settings.time_share), spare);
  const double left_s = *state.deadline.seconds_left() - settings.valuations_kept * valuing_s;
  if (left_s > 0 || state.problem.true_cost) state.search_deadline = Deadline(left_s);
  state.fallback = spare.point();
  state.finder = "fallback";
  if (state.parameters.benders.start_at_fallback) state.incumbent.offer(spare);
}

double search_by_method(SolveState& state) {
  const Problem& problem = state.problem;
  if (problem.scenarios) problem.scenarios->set_deadline(state.search_deadline);
  if (state.parameters.options.method == SolveMethod::decomposition || problem.certain_outcome)
    return branch_and_cut(state, state.parameters);
  return problem.worst_case && !problem.extensive_form ? solve_by_textbook_ccg(state) : solve_extensive_form(state);
}

void take_true_cost(SolveState& state) {
  const std::vector<double> point = state.incumbent.point();
  state.incumbent.clear();
  state.finder = "true cost";
  state.incumbent.offer(state.problem.true_cost(point), point);
}

// Most searches do not see the fallback, because they look harder while they have no plan.
void let_fallback_compete(SolveState& state, Incumbent& spare, double bound) {
  const Problem& problem = state.problem;
  if (!state.deadline.exists()) {
    const bool may_compete = !state.incumbent.exists() || state.parameters.fallback.competes;
    if (may_compete && !state.incumbent.settles(bound)) value_fallbacks(problem, {}, spare);
  } else if (problem.scenarios && !problem.true_cost && spare.exists() && spare.cost() <= state.incumbent.cost() &&
             !state.search_deadline.passed()) {
    // It was valued in haste, and there is time to do better.
    problem.scenarios->set_deadline(state.deadline);
    spare.offer(problem.scenarios->cost_in_time(state.fallback), state.fallback);
  }
  state.finder = "fallback";
  state.incumbent.offer(spare);
}

}  // namespace

Solution solve(const Problem& problem, const Parameters& parameters, const SolveLog& log) {
  check(parameters);
  SolveState state(problem, parameters, log);
  Incumbent spare(parameters.options.gap, problem.stages.gap_denominator);
  if (state.deadline.exists()) prepare_for_deadline(state, spare);
  double bound = search_by_method(state);
  if (problem.true_cost && state.incumbent.exists()) {
    bound = state.incumbent.summary(bound).bound.value_or(bound);  // no higher than the plan's relaxed cost
    take_true_cost(state);
  }
  let_fallback_compete(state, spare, bound);
  return state.finish(bound);
}

}  // namespace hpp
