#pragma once

#include "engine/search.h"

// Searches whose master holds the whole problem. For small models they need less time than Cbc needs to start.
namespace hpp {

// Takes every integral solution of the master for a plan.
class NoCuts : public CutSource {
 public:
  NoCuts(MasterProblem& master, Incumbent& incumbent) : master_(master), incumbent_(incumbent) {}
  Verdict examine(const Candidate& candidate) override;

 private:
  MasterProblem& master_;
  Incumbent& incumbent_;
};

// A good first stage if this one outcome were certain, after little work; empty if none was found.
std::vector<double> plan_for_outcome(const Stages& stages, const Changes& outcome, Integrality integrality);
// The same for the mean scenario, with its recourse relaxed.
std::vector<double> mean_plan(const StochasticProblem& problem);

}  // namespace hpp
