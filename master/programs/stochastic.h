#pragma once

#include "engine/solve.h"

// Users' own two-stage problems, of which nothing is known beforehand.
namespace hpp {

struct ProgramOptions {
  SolveOptions solve;
  std::optional<int> scenarios_per_cut;  // chosen from the problem if absent; always 1 with CVaR
  bool falls_back_on_mean_plan = false;  // not by default, as making that plan cannot be cut short
  PlanCost true_cost;                    // see Problem
};

enum class Algorithm { l_shaped, integer_l_shaped, lagrangian, extensive };

Algorithm algorithm_for(const StochasticProblem& problem, SolveMethod method);
std::string_view to_string(Algorithm algorithm);
// What its results promise, as the end of a sentence.
std::string_view guarantee_of(Algorithm algorithm);

Solution solve_stochastic(const StochasticProblem& problem, const ProgramOptions& options, Team& team);

// These two throw OutOfTime at the deadline.
// Each scenario's recourse cost under a plan; infinite where it has no recourse.
std::vector<double> recourse_costs(const StochasticProblem& problem, const std::vector<double>& point,
                                   const Deadline& deadline, Team& team);
// Each scenario's total cost if its first stage could wait for it; not finite where that has no optimum.
std::vector<double> foresight_costs(const StochasticProblem& problem, const Deadline& deadline, Team& team);

}  // namespace hpp
