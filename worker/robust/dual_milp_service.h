#pragma once

#include "lp/milp.h"
#include "robust/set_optimum.h"
#include "support/deadline.h"
#include "tasks/robust_tasks.h"

namespace hpp {

// The worst outcome of any RobustProblem, from MILPs over the parameters and the recourse's duals.
//
// A first MILP looks for an outcome without recourse, and a second for the costliest. That one needs a limit on the
// duals, and may miss outcomes whose duals exceed it. So a third looks for an outcome without a recourse as cheap as
// the worst so far. Like the first it seeks only a direction of the duals, which no limit can hide.
class DualMilpService {
 public:
  explicit DualMilpService(RobustProblem problem) : problem_(std::move(problem)), set_(problem_.set) {}
  RobustReply answer(const RobustRequest& request, int task) const;

 private:
  struct Aim {
    std::span<const double> point;
    const Deadline& deadline;
    std::optional<double> dual_limit;  // for the costliest outcome; without it, for one that has no recourse
    std::optional<double> cost_cap;    // recourse that costs more does not count
  };
  struct Finding {
    WorstOutcome outcome;  // with its true cost
    double seen = 0;       // the MILP's own value
  };

  std::optional<WorstOutcome> find_worst(std::span<const double> point, const Deadline& deadline) const;
  std::optional<WorstOutcome> confirm(WorstOutcome worst, Aim aim) const;
  std::optional<Finding> search(const Aim& aim) const;  // nothing if the time ran out

  RobustProblem problem_;
  SetOptimum set_;
};

}  // namespace hpp
