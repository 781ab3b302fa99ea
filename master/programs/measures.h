#pragma once

#include "programs/stochastic.h"

// What else can be said of a solved problem. All are costs, under the problem's own objective. Both
// functions throw OutOfTime at their deadline.
namespace hpp {

// Birge and Louveaux, "Introduction to stochastic programming", chapter 4. Figures may be infinite.
struct InformationValues {
  std::optional<double> mean_plan_cost;  // of the best plan for the mean scenario; absent if that has none
  double foresight_cost = 0;             // if the first stage could wait for the scenario
};

InformationValues information_values(const StochasticProblem& problem, const ProgramOptions& options, Team& team);

// A plan's cost, estimated from equally likely scenarios that played no part in choosing it.
struct Estimate {
  int draws = 0;
  int without_recourse = 0;
  std::optional<double> cost;  // absent if some draw has no recourse
  double margin = 0;           // half the width of the 95 % confidence interval
};

Estimate estimate_cost(const StochasticProblem& fresh_sample, const std::vector<double>& point,
                       const Deadline& deadline, Team& team);

}  // namespace hpp
