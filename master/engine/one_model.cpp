#include "engine/one_model.h"

#include "problem/distribution.h"

namespace hpp {

Verdict NoCuts::examine(const Candidate& candidate) {
  if (!candidate.integral) return Verdict::open;
  incumbent_.offer(master_.objective(), master_.first_stage());
  return Verdict::solved;
}

std::vector<double> plan_for_outcome(const Stages& stages, const Changes& outcome, Integrality integrality) {
  constexpr double kGap = 0.01;
  constexpr double kRoundsForOneOutcome = 60;
  MasterProblem master(stages);
  master.model().add_cost(master.add_copy(outcome, integrality));
  Incumbent incumbent(kGap, stages.gap_denominator);
  NoCuts source(master, incumbent);
  search(stages, master, source, incumbent, {kRoundsForOneOutcome});
  return incumbent.point();
}

std::vector<double> mean_plan(const StochasticProblem& problem) {
  return plan_for_outcome(problem.stages, mean_scenario(problem), Integrality::relaxed);
}

}  // namespace hpp
