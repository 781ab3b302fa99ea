#pragma once

#include "engine/heuristics/alternation.h"

namespace hpp {

// Dives on the fractional auxiliary variables, which decides for all scenarios at once, and then alternates. The retry
// rounds up more readily, and runs only where the node's plan is promising.
template <bool kIsRetry>
class AuxiliaryRounding : public Alternation {
 public:
  static constexpr std::string_view kName = kIsRetry ? "auxiliary retry" : "auxiliary rounding";
  using Alternation::Alternation;
  static bool applies(const Problem& problem) { return problem.can_use_barrier(); }

 private:
  TrialPlan improve(Candidate& candidate) override {
    const Parameters::AuxiliaryPass& pass = kIsRetry ? parameters_.auxiliary_retry : parameters_.auxiliary_rounding;
    const std::vector<double>& point = candidate.start.point;
    const auto in_doubt = [&](int j) { return pass.low < point[j] && point[j] < pass.high; };
    if (std::ranges::none_of(problem_.hints.whole_auxiliaries, in_doubt) || (kIsRetry && !is_promising(candidate.best)))
      return {};
    std::vector<lp::Column> bounds = with_integers_of(problem_.stages, point);
    for (const int j : problem_.hints.whole_auxiliaries) bounds[j].integer = true;
    const double cost_error = parameters_.alternation.dive_error * tolerance_;
    const std::vector<double> rounded =
        dive_by_rounding(scenarios(), bounds, point, pass.up_from, cost_error, parameters_);
    return rounded.empty() ? TrialPlan() : start_from(rounded);
  }
};

}  // namespace hpp
