#pragma once

#include "engine/heuristics/alternation.h"

namespace hpp {

// Lets the problem round the root's relaxed solution by a model of its own, as in Berthold, "RENS: the optimal
// rounding". The barrier method then fits the other columns to those integers. A leaf needs only the fitting.
class GuidedRounding : public Alternation {
 public:
  static constexpr std::string_view kName = "guided rounding";
  using Alternation::Alternation;
  static bool applies(const Problem& problem) { return problem.can_use_barrier() && problem.hints.round; }

 private:
  bool is_due(const Candidate& candidate) const override {
    return (candidate.node == 0 || candidate.leaf) && !candidate.relaxed_point.empty();
  }

  TrialPlan improve(Candidate& candidate) override {
    const std::vector<double> whole =
        candidate.leaf ? candidate.relaxed_point : problem_.hints.round(candidate.relaxed_point);
    if (whole.empty()) return {};
    const BarrierGoal goal{
        .cost_error = tolerance_, .primal_infeasibility = tolerance::kCut, .cutoff = incumbent_.cost()};
    const BarrierResult fitted =
        run_barrier(scenarios(), IntegerRecourse::relaxed, with_integers_of(problem_.stages, whole), goal, parameters_);
    return fitted.bound < goal.cutoff ? start_from(fitted.converged ? fitted.point : whole) : TrialPlan();
  }
};

}  // namespace hpp
