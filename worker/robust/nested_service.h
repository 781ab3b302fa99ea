#pragma once

#include "robust/set_optimum.h"
#include "support/deadline.h"
#include "tasks/robust_tasks.h"

namespace hpp {

// The worst outcome where the recourse has integers, by an inner column-and-constraint generation: Zhao and Zeng, "An
// exact algorithm for two-stage robust optimization with mixed integer recourse problems". A MILP finds the outcome
// that is worst for the integer recourses seen so far, and that outcome's own best integer recourse joins them.
//
// That MILP needs a limit on the duals. It is doubled until it binds in no outcome seen, as in Zhu et al.'s
// appendix. It could still hide a worse outcome, so a search that needs no limit has the last word.
class NestedService {
 public:
  explicit NestedService(NestedProblem nested) : nested_(std::move(nested)), set_(nested_.problem.set) {}
  RobustReply answer(const RobustRequest& request, int task) const;

 private:
  class Search;

  NestedProblem nested_;
  SetOptimum set_;
};

}  // namespace hpp
