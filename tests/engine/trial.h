#pragma once

#include <gtest/gtest.h>

#include "engine/presets.h"
#include "engine/random_days.h"
#include "engine/random_problem.h"
#include "engine/tree/plug_in.h"
#include "services.h"
#include "tasks/plant_tasks.h"

namespace hpp::test {

using Separators = std::vector<PlugInFactory<Separator>>;
using Heuristics = std::vector<PlugInFactory<Heuristic>>;

// A small problem that is open on a team, with its optimum from the extensive form.
class Trial {
 public:
  explicit Trial(const StochasticProblem& source);
  explicit Trial(const DayProblem& day);  // with scenarios or with a set
  Trial(const Trial&) = delete;
  Trial& operator=(const Trial&) = delete;

  // Fails the test if the bound is false, or if the objective is not the plan's true cost.
  SolveSummary solve(const Parameters& parameters, const SolveLog& log = {});
  // With these plug-ins alone, for a few rounds.
  SolveSummary solve(const Separators& separators, const Heuristics& heuristics = {});

  Problem& problem() { return *problem_; }
  double optimum() const { return optimum_; }  // infinite without a plan
  bool is_tight(const SolveSummary& summary) const;

 private:
  double cost_of(const std::vector<double>& point) const;

  LocalTeam team_{make_service};
  DayProblem day_;
  std::optional<ReserveModel> model_;
  ScenarioJob job_;
  std::optional<ScenarioPool> scenarios_;
  std::optional<Problem> problem_;
  lp::Model form_;
  double optimum_ = 0;
};

using TrialMaker = std::function<std::unique_ptr<Trial>(int seed)>;
TrialMaker programs(const Shape& shape);
// With an electrolyzer. `blocks` sells reserve step by step, which gives many integer columns.
TrialMaker days_with_scenarios(bool blocks = false);
TrialMaker days_with_a_set();

// On how many of the seeds the bound reaches the optimum only once `added` follows the other separators.
int gaps_closed(const TrialMaker& make, int seeds, const Separators& others, const PlugInFactory<Separator>& added);
// How many incumbents the last of the heuristics finds over the seeds.
int plans_found(const TrialMaker& make, int seeds, const Separators& separators, const Heuristics& heuristics);

}  // namespace hpp::test
