#pragma once

#include "engine/heuristics/alternation.h"

namespace hpp {

// Where a node has no plan yet, alternates from integer recourse at its upper bounds. With everything switched on, a
// recourse is the most likely to be feasible.
class RoundUp : public Alternation {
 public:
  static constexpr std::string_view kName = "round-up";
  using Alternation::Alternation;

 private:
  TrialPlan improve(Candidate& candidate) override {
    if (!candidate.best.point.empty() || is_good_enough()) return {};
    scenarios().tell(RoundIntegers{.to_upper_bounds = true});
    return alternate({}, candidate.start.point);
  }
};

}  // namespace hpp
