#pragma once

#include <map>

#include "engine/benders_cuts.h"
#include "engine/incumbent.h"

namespace hpp {

// The first-stage columns that some scenario's recourse can depend on.
std::vector<int> linking_columns(const StochasticProblem& problem);
bool has_binary_links(const StochasticProblem& problem);

// Cuts that give integer recourse its true cost at one binary point (Laporte and Louveaux, "The integer L-shaped method
// for stochastic integer programs with complete recourse"). At all other binary points they fall back to the relaxed
// recourse's cut, in place of the paper's constant.
class IntegerCuts {
 public:
  IntegerCuts(ScenarioPool& scenarios, const BendersCuts& cuts, MasterProblem& master, Incumbent& incumbent);

  // Offers the master's integral solution as a plan, and returns whether it was cut off.
  bool separate();

 private:
  const std::vector<double>& true_costs(const std::vector<double>& point);
  lp::Expression distance_from(const std::vector<double>& point) const;

  ScenarioPool& scenarios_;
  const BendersCuts& cuts_;
  MasterProblem& master_;
  Incumbent& incumbent_;
  std::vector<int> links_;
  std::map<std::vector<bool>, std::vector<double>> known_costs_;  // by the links' values, then by group
};

}  // namespace hpp
