#pragma once

#include "engine/tree/plug_in.h"

namespace hpp {

// Where the master holds the whole problem, each integral solution is a plan.
class MasterSolution : public Heuristic {
 public:
  static constexpr std::string_view kName = "master solution";
  using Heuristic::Heuristic;
  static bool applies(const Problem& problem) { return !problem.scenarios && !problem.worst_case; }

  Verdict examine(Candidate& candidate) override {
    if (!candidate.integral) return Verdict::open;
    incumbent_.offer(master_.objective(), master_.first_stage());
    return Verdict::solved;
  }
};

}  // namespace hpp
