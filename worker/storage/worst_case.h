#pragma once

#include <optional>
#include <vector>

#include "storage/causal_values.h"
#include "support/deadline.h"

namespace hpp {

struct WorstCase {
  double profit_eur = 0;     // minus infinity if the outcome cannot be delivered
  std::vector<int> options;  // from the first step on
  bool is_partial = false;   // the search dropped histories for lack of room
};

// The outcome of an uncertainty set whose best dispatch earns least. Exact, and without a solver.
//
// The battery level is the only link between steps, so a history of options is one curve: best profit by level.
// Histories are extended step by step. One is dropped when another with as much budget left is nowhere higher, or when
// the causal curves show that it cannot end below the worst outcome known.
class WorstCaseSearch {
 public:
  WorstCaseSearch(const DayProblem& day, const Plan& plan, const StepRules& rules, int first_step);

  // At the deadline it returns the worst outcome known, with a profit that is certain and so may be lower.
  WorstCase from(double level_mwh, const Deadline& deadline = {}) const;
  // Nothing if that takes more histories at a time than this.
  std::optional<WorstCase> within(double level_mwh, size_t most_histories) const;
  // A bad outcome, found in one greedy pass.
  WorstCase guess(double level_mwh) const;

  // What is certain by level; nowhere above the worst case.
  const ValueFunction& lower_bound() const { return causal_.from(adversary_.first_step(), adversary_.budget()); }
  ValueFunction profit_by_level(const WorstCase& outcome) const;
  Outcome outcome(const WorstCase& worst) const;

 private:
  struct History;

  WorstCase search(double level_mwh, size_t width, WorstCase known, const Deadline& deadline = {}) const;
  std::vector<History> extend(const std::vector<History>& histories, int step, double known_eur,
                              const Deadline& deadline) const;

  Adversary adversary_;
  OptionChoices choices_;
  ValueFunction end_of_day_;
  CausalValues causal_;
};

}  // namespace hpp
