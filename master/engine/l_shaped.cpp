#include "engine/l_shaped.h"

#include <algorithm>
#include <utility>

#include "engine/integer_cuts.h"
#include "engine/lagrangian_cuts.h"
#include "engine/plan_trials.h"
#include "engine/recession.h"
#include "engine/search.h"
#include "problem/distribution.h"

namespace hpp {
namespace {

// Work limits, at an effort of 1.
constexpr double kRounds = 100'000;
constexpr double kCutShareOfGapInDual = 0.3;  // what the dear Lagrangian cuts may leave of the allowed gap
constexpr double kLagrangianRounds = 30;
constexpr double kTrials = 120;
constexpr double kIntegersInMaster = 150;

constexpr int kRoundsAtRoot = 30;  // of cuts before a fractional node is split
constexpr int kRoundsBelowRoot = 1;

// The mean scenario's cost is then at most the mean cost, by Jensen's inequality.
bool cost_is_convex_in_changes(const StochasticProblem& problem) {
  return std::ranges::all_of(problem.scenarios, [&](const WeightedChanges& scenario) {
    return std::ranges::none_of(scenario.changes, [&](const Change& change) {
      const bool of_column = change.kind == Change::Kind::cost || change.kind == Change::Kind::coefficient;
      return of_column && change.column >= problem.stages.first_count();
    });
  });
}

class LShapedSource : public CutSource {
 public:
  LShapedSource(ScenarioPool& scenarios, MasterProblem& master, Incumbent& incumbent, SearchLimits& limits,
                double effort)
      : scenarios_(scenarios),
        master_(master),
        incumbent_(incumbent),
        effort_(effort),
        cuts_(scenarios, IntegerRecourse::relaxed, master),
        trials_(scenarios, incumbent) {
    const StochasticProblem& problem = scenarios.job().problem;
    if (cost_is_convex_in_changes(problem)) add_mean_scenario();
    if (!problem.stages.has_integer_recourse()) return;
    if (has_binary_links(problem)) {
      integer_cuts_.emplace(scenarios, cuts_, master, incumbent);
    } else {
      lagrangian_cuts_.emplace(scenarios, cuts_, master);
      limits.dive = false;  // the scenarios supply early plans, and the trials belong to the best leaves
    }
  }

  bool bound_master() { return hpp::bound_master(scenarios_, cuts_, master_); }

  Verdict examine(const Candidate& candidate) override {
    if (cuts_.groups_outside().empty()) return examine_whole(candidate);
    if (candidate.last_resort) return keep_all_if_small();
    if (std::exchange(last_node_, candidate.node) != candidate.node) cuts_.forget_best();
    if (add_cuts(candidate)) return Verdict::changed;
    return trials_are_spent_ ? Verdict::stalled : Verdict::open;
  }

 private:
  void add_mean_scenario() {
    const StochasticProblem& problem = scenarios_.job().problem;
    const double total = total_probability(problem.scenarios);
    lp::Expression mean;
    for (const int g : scenarios_.all_groups()) mean.add(cuts_.group_cost(g), scenarios_.probabilities()[g] / total);
    master_.model().add(mean >= master_.add_copy(mean_scenario(problem), Integrality::relaxed));
  }

  bool add_cuts(const Candidate& candidate) {
    const double allowance = incumbent_.allowance(candidate.bound);
    if (lagrangian_cuts_ && lagrangian_rounds_++ < kLagrangianRounds * effort_ &&
        lagrangian_cuts_->add_round(kCutShareOfGapInDual * allowance)) {
      trials_.try_nearest(lagrangian_cuts_->purchases(), master_.first_stage());
      return true;
    }
    if (!candidate.integral && candidate.round >= (candidate.node == 0 ? kRoundsAtRoot : kRoundsBelowRoot))
      return false;
    const bool cut_off = cuts_.separate(kCutShareOfGap * allowance);
    if (!candidate.integral) return cut_off;
    if (integer_cuts_) return cut_off || integer_cuts_->separate();
    if (!lagrangian_cuts_) incumbent_.offer(cuts_.best_cost(), cuts_.best_point());
    if (lagrangian_cuts_ && !cut_off) try_plans_at_leaf(candidate.bound);
    return cut_off;
  }

  // No cut will raise this leaf's bound, so once the trials are spent more nodes would change nothing.
  void try_plans_at_leaf(double bound) {
    const double most = kTrials * effort_;
    trials_.descend(master_.first_stage(), lagrangian_cuts_->purchases(), bound, most);
    trials_are_spent_ = trials_.count() >= most && incumbent_.exists() && !fits_in_master();
  }

  bool fits_in_master() const {
    const StochasticProblem& problem = scenarios_.job().problem;
    const auto own_columns = std::span(problem.stages.recourse.columns).subspan(problem.stages.first_count());
    const double integers = std::ranges::count_if(own_columns, &lp::Column::integer);
    return integers * problem.scenario_count() <= kIntegersInMaster * effort_;
  }

  // Where cuts leave a gap, a small problem is finished in the master, integers and all.
  Verdict keep_all_if_small() {
    if (!lagrangian_cuts_ || !fits_in_master()) return Verdict::open;
    for (const int group : scenarios_.all_groups()) cuts_.keep_in_master(group, Integrality::kept);
    return Verdict::changed;
  }

  Verdict examine_whole(const Candidate& candidate) {
    if (candidate.integral) {
      const std::vector<double> point = master_.first_stage();
      incumbent_.offer(scenarios_.value(point).cost.value_or(lp::kInfinity), point);
    }
    return Verdict::open;
  }

  ScenarioPool& scenarios_;
  MasterProblem& master_;
  Incumbent& incumbent_;
  double effort_;
  BendersCuts cuts_;
  PlanTrials trials_;
  std::optional<IntegerCuts> integer_cuts_;
  std::optional<LagrangianCuts> lagrangian_cuts_;
  int last_node_ = -1;
  int lagrangian_rounds_ = 0;
  bool trials_are_spent_ = false;
};

}  // namespace

Solution solve_l_shaped(ScenarioPool& scenarios, const SolveOptions& options) {
  const Stages& stages = scenarios.stages();
  SearchLimits limits{options.effort * kRounds, options.deadline()};
  MasterProblem master(stages);
  Incumbent incumbent(options.gap, stages.gap_denominator);
  LShapedSource source(scenarios, master, incumbent, limits, options.effort);
  scenarios.set_deadline(limits.deadline);
  try {
    if (!source.bound_master()) return {{SolveStatus::unbounded}};
  } catch (const OutOfTime&) {
    return {};
  }
  return incumbent.solution(search(stages, master, source, incumbent, limits));
}

}  // namespace hpp
