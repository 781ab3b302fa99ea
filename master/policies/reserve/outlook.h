#pragma once

#include <memory>

#include "dispatch/dispatch_problem.h"
#include "forecast/generation.h"
#include "policies/reserve/reserve_settings.h"
#include "simulation/scheme.h"

namespace hpp {

// The outcomes that a method considers, at gate closure and as the day goes on.
class Outlook {
 public:
  virtual ~Outlook() = default;
  // Fills in the scenarios or the uncertainty set.
  virtual void describe(DispatchProblem& problem) const = 0;
  // For a robust plan that maximises the expected profit: scenarios within the set.
  virtual std::vector<Scenario> scenarios_in_set() const { return {}; }
  // Updates what describe() filled in, for the steps after the one just seen.
  virtual void update(int /*step*/, const SourceShares& /*seen*/, double /*activation*/, DispatchProblem& /*problem*/) {
  }
  // The available power that it expects in each step.
  virtual const std::vector<double>& expected_mw() const = 0;
};

// What is left of a set's budgets after a step. One that is overspent becomes negative.
Budget budget_after(const Budget& before, double activation, double available_mw, double expected_mw);

// Makes the outlook of any method but `perfect`. The plant's sources must pass check_source().
std::unique_ptr<Outlook> make_outlook(const KnownData& known, const Setup& setup, const ReserveStrategy& strategy,
                                      Day day);

// One outcome, taken as certain.
std::unique_ptr<Outlook> make_certain_outlook(Outcome outcome);

}  // namespace hpp
