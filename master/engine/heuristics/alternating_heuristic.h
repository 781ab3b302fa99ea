#pragma once

#include "engine/heuristics/alternation.h"

namespace hpp {

// Values the start as it stands, and alternates from the integer recourse that this gives.
class AlternatingHeuristic : public Alternation {
 public:
  static constexpr std::string_view kName = "alternating";
  using Alternation::Alternation;

 private:
  TrialPlan improve(Candidate& candidate) override {
    return candidate.best.point.empty() || is_promising(candidate.best) ? start_from(candidate.start.point)
                                                                        : TrialPlan();
  }
};

}  // namespace hpp
