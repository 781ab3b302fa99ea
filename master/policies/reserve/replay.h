#pragma once

#include "policies/reserve/outlook.h"
#include "simulation/policy.h"
#include "tasks/step_problem.h"

namespace hpp {

// Always has an answer: a duty that cannot be met is broken as cheaply as possible.
StepDecision decide_step(const StepProblem& problem, Team& team);

// Dispatches a reserve plan step by step. In each step it learns that step and nothing later, and solves the rest of
// the day again. It refers to the outlook, which it uses up.
class ReserveDispatcher {
 public:
  // `planned` is the problem that `plan` solves, but with the auction's prices.
  ReserveDispatcher(const DispatchProblem& planned, const Plan& plan, Outlook& outlook, const DayStart& start,
                    bool passive_imbalance, Team& team);

  Dispatch step(int step, const StepView& seen);
  // Whether the steps so far lay within the causal guarantee; nothing if the plan has none.
  std::optional<bool> covered() const { return covered_; }

 private:
  StepProblem problem_;
  Outlook& outlook_;
  Team& team_;
  std::optional<bool> covered_;
};

}  // namespace hpp
