#pragma once

#include <set>

#include "engine/heuristics/alternation.h"
#include "support/values_of.h"

namespace hpp {

// Lets the problem round the relaxed solution of the root or of a leaf by a model of its own, as in Berthold, "RENS:
// the optimal rounding". The barrier method then fits the other columns to those integers.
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
    const std::vector<double> whole = problem_.hints.round(candidate.relaxed_point);
    if (whole.empty()) return {};
    const std::vector<lp::Column> bounds = with_integers_of(problem_.stages, whole);
    if (!tried_.insert(values_of(bounds, &lp::Column::lower)).second) return {};
    const BarrierGoal goal{
        .cost_error = tolerance_, .primal_infeasibility = tolerance::kCut, .cutoff = incumbent_.cost()};
    const BarrierResult fitted = run_barrier(scenarios(), IntegerRecourse::relaxed, bounds, goal, parameters_);
    return fitted.bound < goal.cutoff ? start_from(fitted.converged ? fitted.point : whole) : TrialPlan();
  }

  std::set<std::vector<double>> tried_;
};

}  // namespace hpp
