#pragma once

#include <vector>

#include "storage/adversary.h"

namespace hpp {

// Each step's moves under each of the adversary's options.
using OptionMoves = std::vector<std::vector<StepMoves>>;

OptionMoves option_moves(const DispatchProblem& day, const Plan& plan, const Adversary& adversary,
                         const StepRules& rules);

// The profit that is certain for a dispatcher who sees only the present step. One who sees the whole outcome earns at
// least as much, so these curves bound the worst-case search.
class CausalValues {
 public:
  CausalValues(const Adversary& adversary, const OptionMoves& moves, const ValueFunction& end_of_day);

  // The certain profit from `step` on, by the level before it, when the adversary has the budgets `left`.
  const ValueFunction& from(int step, const Budget& left) const;

 private:
  // Most budgets give the same curve as their neighbour, and share it.
  struct Layer {
    Budget least;
    Budget most;
    std::vector<int> curve_of_budget;
    std::vector<ValueFunction> curves;

    int index(const Budget& left) const;
  };
  class LayerBuilder;

  std::vector<Layer> layers_;
};

}  // namespace hpp
