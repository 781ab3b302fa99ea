#pragma once

#include <functional>

#include "engine/core/scenario_pool.h"
#include "problem/recourse_copy.h"
#include "tasks/robust_tasks.h"

namespace hpp {

// Makes modest plans, the best first, for a search that finds nothing better. They need not all be feasible, and an
// empty one is passed over.
using Fallbacks = std::function<std::vector<std::vector<double>>()>;
using PlanCost = std::function<double(const std::vector<double>& point)>;

// An uncertainty set, known through the worker that finds its worst outcome for a plan.
struct WorstCaseRecourse {
  RobustHandle worker;
  Changes first_outcome;  // of the set; the master starts with a copy of its recourse
  // No recourse costs less. It is for problems whose own separator bounds the worst cost: with it, the tree starts
  // without any outcome.
  std::optional<double> least_cost;
};

// What an application knows that helps the search.
struct SearchHints {
  bool suits_barrier = false;  // the first stage is small, the recourse is sparse, and barrier.h's needs are met
  bool own_valuation = false;  // the workers value plans by their own means, which the recourse model may only relax
  // Continuous first-stage columns that the workers can probe cheaply in this order, and the shifts worth trying.
  std::vector<int> probed_columns;
  std::vector<std::vector<double>> shifts;  // of one column, or of it and the next ones
  // Auxiliary variables that are whole in any true plan. Rounding them first decides for all scenarios at once.
  std::vector<int> whole_auxiliaries;
  // First-stage binaries, in order, among which a fraction can be made up for at a neighbour.
  std::vector<int> switches;
  std::vector<int> loose_binaries;  // of the first stage; see LooseBinaries
  // Finds whole integer columns near a relaxed solution, by a smaller model of its own. The result may be empty.
  std::function<std::vector<double>(const std::vector<double>& relaxed)> round;
};

// Minimise the first stage's cost plus a recourse cost. At most one of the three kinds of recourse is given; without
// any, the problem is the single model `stages.first`.
struct Problem {
  const Stages& stages;
  ScenarioPool* scenarios = nullptr;
  std::optional<WorstCaseRecourse> worst_case;
  std::optional<std::pair<Changes, Integrality>> certain_outcome;  // solved in the tree, whatever the method
  Fallbacks fallbacks;
  // For Cbc; it begins with the first stage. Without it, scenarios are listed, and a set gets the textbook method.
  std::optional<lp::Model> extensive_form;
  PlanCost true_cost;  // where the scenarios only relax the true recourse; it values the plan that is returned
  SearchHints hints;

  bool can_use_barrier() const { return scenarios != nullptr && hints.suits_barrier; }
};

}  // namespace hpp
