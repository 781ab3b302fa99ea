#pragma once

#include "engine/tree/plug_in.h"

namespace hpp {

// Where the recourse is a linear program, the LPs that gave a leaf's Benders cuts have also valued their point.
class BendersPoint : public Heuristic {
 public:
  static constexpr std::string_view kName = "benders point";
  using Heuristic::Heuristic;
  static bool applies(const Problem& problem) {
    return problem.scenarios && !problem.stages.has_integer_recourse() && !problem.hints.own_valuation;
  }

  void after_cuts(const Candidate& candidate) override {
    incumbent_.offer(candidate.start.cost, candidate.start.point);
  }

  Verdict examine(Candidate& candidate) override {
    after_cuts(candidate);
    return Verdict::open;
  }
};

}  // namespace hpp
