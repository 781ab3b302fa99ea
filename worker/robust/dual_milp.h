#pragma once

#include <optional>
#include <span>

#include "problem/two_stage.h"
#include "robust/set_optimum.h"

namespace hpp {

struct DualAim {
  std::span<const double> point;     // the first stage
  std::optional<double> dual_limit;  // for the costliest outcome; without it, for one that has no recourse
  std::optional<double> cost_cap;    // recourse that costs more does not count
};

// One outcome's recourse, and its dual.
lp::Model recourse_in(const RobustProblem& problem, const Changes& changes, std::span<const double> point);
lp::Model dual_in(const RobustProblem& problem, const Changes& changes, const DualAim& aim);

// A MILP over the parameters, which come first, and the recourse's duals. It minimises the negative of the recourse's
// cost, or without a dual limit, of the amount by which its rows must be broken.
lp::Model dual_milp(const RobustProblem& problem, const SetOptimum& set, const DualAim& aim);

}  // namespace hpp
