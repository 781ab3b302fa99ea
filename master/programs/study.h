#pragma once

#include "problem/smps/smps.h"
#include "programs/stochastic.h"

namespace hpp {

// What else can be said of a solved problem. All are costs, under the problem's own objective. Both
// functions throw OutOfTime at their deadline.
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

struct Sampling {
  int size = 0;
  int check_size = 0;  // fresh draws that value the plan
  std::uint64_t seed = 1;
};

// What is asked of an SMPS problem.
struct StudyOptions {
  ProgramOptions program;
  std::optional<Cvar> cvar;
  std::optional<Sampling> sampling;
  bool information_values = false;
};

// All figures are costs, whatever the file's sense.
struct ProgramStudy {
  Algorithm algorithm = Algorithm::l_shaped;
  int scenarios = 0;
  Solution solution;
  std::optional<InformationValues> information;  // these two need a plan
  std::optional<Estimate> estimate;
  std::vector<std::string> warnings;  // of what the time limit left out
};

// All scenarios, or the sample. Throws InputError if they are too many.
StochasticProblem problem_of(const smps::Program& program, const StudyOptions& options);

ProgramStudy run_study(const smps::Program& program, const StudyOptions& options, Team& team);

}  // namespace hpp
