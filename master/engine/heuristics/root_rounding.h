#pragma once

#include "engine/heuristics/alternation.h"

namespace hpp {

// Rounds the root's integer columns down, and alternates from there. This gives an early plan. Where the integers range
// over hundreds, it loses so little that the search can end at once.
class RootRounding : public Alternation {
 public:
  static constexpr std::string_view kName = "root rounding";
  using Alternation::Alternation;

 private:
  bool is_due(const Candidate& candidate) const override {
    return candidate.node == 0 && candidate.start.point.empty();
  }

  TrialPlan improve(Candidate& candidate) override {
    if (candidate.relaxed_point.empty()) {
      round_master_solution();
    } else {
      round_and_solve_again(candidate.relaxed_point);
    }
    return {};
  }

  void round_master_solution() {
    std::vector<double> point = master_.first_stage();
    const std::vector<lp::Column> bounds =
        rounded_down(problem_.stages, master_.first_stage_bounds(), point, parameters_);
    for (size_t j = 0; j < point.size(); ++j) point[j] = std::clamp(point[j], bounds[j].lower, bounds[j].upper);
    try_point(point);
  }

  void round_and_solve_again(const std::vector<double>& centre) {
    const std::vector<lp::Column> root = without_auxiliaries(problem_.stages, master_.first_stage_bounds());
    const BarrierGoal goal{parameters_.rounding.error_gaps * incumbent_.allowance(bound_)};
    for (const double share : parameters_.rounding.root_shares) {
      if (incumbent_.exists()) return;
      std::vector<double> target = centre;
      for (size_t j = 0; j < root.size(); ++j) target[j] = std::lerp(root[j].lower, centre[j], share);
      const std::vector<lp::Column> bounds = rounded_down(problem_.stages, root, target, parameters_);
      try_point(run_barrier(scenarios(), IntegerRecourse::relaxed, bounds, goal, parameters_).point);
    }
  }

  // The relaxation's integer columns may ask for more than any true recourse can give. If the plan is far from the
  // bound they therefore join the alternation: they are relaxed to fit the integer recourse, and then rounded down.
  void try_point(std::vector<double> point) {
    if (start_from(point).cost <= bound_ + parameters_.rounding.far_gaps * incumbent_.allowance(bound_)) return;
    const std::vector<lp::Column>& columns = problem_.stages.first.columns;
    TrialPlan best;
    value(point, best);
    for (int turn = 0; turn < parameters_.rounding.refits && !is_good_enough(); ++turn) {
      point = best_point(point, columns);
      if (!point.empty()) point = best_point(point, rounded_down(problem_.stages, columns, point, parameters_));
      best.failures = 0;
      if (point.empty() || !value(point, best)) return;
    }
  }
};

}  // namespace hpp
