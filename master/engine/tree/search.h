#pragma once

#include "engine/core/solve_state.h"
#include "engine/tree/benders_master.h"

namespace hpp {

// Whether the parameters let all of a problem's scenarios move into the master.
inline bool fits_in_master(const StochasticProblem& problem, const Parameters& parameters) {
  const auto own_columns = std::span(problem.stages.recourse.columns).subspan(problem.stages.first_count());
  const double integers = std::ranges::count_if(own_columns, &lp::Column::integer);
  const double effort = parameters.options.effort;
  return problem.scenario_count() <= parameters.copies.most_scenarios * effort &&
         integers * problem.scenario_count() <= parameters.copies.most_integers * effort;
}

// What the plug-ins of one tree share. The master starts as a relaxation of the problem, whichever of them run.
struct Search {
  explicit Search(SolveState& of_solve) : state(of_solve), master(state.problem.stages, state.parameters) {
    const Problem& problem = state.problem;
    master.add_loose_binaries(problem.hints.loose_binaries);
    if (problem.scenarios) benders.emplace(*problem.scenarios, IntegerRecourse::relaxed, master, state.parameters);
    if (const auto& certain = problem.certain_outcome)
      master.model().add_cost(master.add_copy(certain->first, certain->second));
    if (!problem.worst_case) return;
    worst_cost =
        master.model().add(lp::Column{problem.worst_case->least_cost.value_or(-lp::kInfinity), lp::kInfinity, 1});
    if (!problem.worst_case->least_cost) add_outcome(problem.worst_case->first_outcome);
  }

  void add_outcome(const Changes& outcome) {
    master.add_lasting_cut(worst_cost >= master.add_copy(outcome, Integrality::kept));
    outcomes.push_back(outcome);
  }
  bool scenarios_fit() const {
    return benders && fits_in_master(state.problem.scenarios->job().problem, state.parameters);
  }

  SolveState& state;
  MasterProblem master;
  std::optional<BendersMaster> benders;  // with scenarios
  double trial_pivot_rows = 0;           // the work that heuristics have done on copies of the master
  int barrier_nodes = 0;                 // at which the barrier method has run
  lp::Variable worst_cost;               // with an uncertainty set
  std::vector<Changes> outcomes;         // of the set, whose recourse the master holds
};

}  // namespace hpp
