#pragma once

#include <map>

#include "engine/barrier.h"
#include "engine/benders_cuts.h"
#include "engine/polish.h"
#include "engine/search.h"

namespace hpp {

// Whether a search would take too long to reach a leaf, so that plans have to come from dives.
bool has_many_integers(const Stages& stages);

// Benders with the barrier method: one run gives a node its cuts, its point to branch on, and a leaf its first plans.
class BarrierNodes {
 public:
  BarrierNodes(ScenarioPool& scenarios, MasterProblem& master, BendersCuts& cuts, Incumbent& incumbent,
               Polisher& polisher);

  // Nothing where the method failed, which leaves the node to ordinary cuts.
  std::optional<Verdict> examine(const Candidate& candidate);
  // Of the node last examined; may be empty.
  std::span<const double> centre() const { return centre_; }

 private:
  BarrierResult run(const Candidate& candidate);
  void round_root(const Candidate& candidate, const std::vector<double>& centre);
  void dive(const Candidate& candidate, const std::vector<double>& centre);

  ScenarioPool& scenarios_;
  MasterProblem& master_;
  BendersCuts& cuts_;
  Incumbent& incumbent_;
  Polisher& polisher_;
  std::map<int, BarrierResult> results_;  // by node
  std::span<const double> centre_;
  int dives_ = 0;
};

}  // namespace hpp
