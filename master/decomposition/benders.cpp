#include "decomposition/benders.h"

#include <algorithm>
#include <utility>

#include "decomposition/barrier_nodes.h"
#include "decomposition/benders_cuts.h"
#include "decomposition/polish.h"
#include "decomposition/search.h"

namespace hpp {
namespace {

// Work limits, at an effort of 1.
constexpr double kRoundsWithCuts = 600;
constexpr double kRoundsOfOneScenario = 20'000;
constexpr double kRoundsWithDives = 80;  // more would hardly move the bound

class BendersSource : public CutSource {
 public:
  BendersSource(ScenarioPool& scenarios, const BendersHints& hints, MasterProblem& master, Incumbent& incumbent,
                bool may_keep_all)
      : scenarios_(scenarios),
        master_(master),
        incumbent_(incumbent),
        may_keep_all_(may_keep_all),
        cuts_(scenarios, Recourse::relaxed, master),
        polisher_(scenarios, incumbent, hints) {
    if (hints.use_barrier) barrier_.emplace(scenarios, master, cuts_, incumbent, polisher_);
    if (scenarios.job().problem.scenario_count() == 1) keep_all();
  }

  Verdict examine(const Candidate& candidate) override {
    if (cuts_.groups_outside().empty()) return candidate.integral ? value_master_point() : Verdict::open;
    if (candidate.last_resort) return may_keep_all_ ? keep_all() : Verdict::open;
    if (barrier_) {
      if (const std::optional<Verdict> verdict = barrier_->examine(candidate)) return *verdict;
    }
    if (std::exchange(last_node_, candidate.node) != candidate.node) cuts_.forget_best();
    constexpr int kRoundsBeforeBranching = 2;
    if (!candidate.leaf && candidate.round >= kRoundsBeforeBranching) return Verdict::open;
    if (cuts_.separate(kCutShareOfGap * incumbent_.allowance(candidate.bound))) return Verdict::changed;
    if (!candidate.leaf || cuts_.best_point().empty()) return Verdict::open;
    if (!scenarios_.stages().has_integer_recourse()) {
      const ScenarioPool::Valuation valuation = scenarios_.value(cuts_.best_point());
      if (valuation.cost) incumbent_.offer(*valuation.cost, cuts_.best_point());
    } else {
      polisher_.run(cuts_.best_point(), candidate.bound);
    }
    return Verdict::open;
  }

  std::span<const double> better_point() const override {
    return barrier_ && !cuts_.groups_outside().empty() ? barrier_->centre() : std::span<const double>();
  }

 private:
  Verdict value_master_point() {
    const std::vector<double> point = master_.first_stage();
    const ScenarioPool::Valuation valuation = scenarios_.value(point);
    if (!valuation.cost) return Verdict::open;
    incumbent_.offer(*valuation.cost, point);
    return Verdict::solved;
  }

  Verdict keep_all() {
    for (const int group : scenarios_.all_groups()) cuts_.keep_in_master(group, Integrality::kept);
    return Verdict::changed;
  }

  ScenarioPool& scenarios_;
  MasterProblem& master_;
  Incumbent& incumbent_;
  bool may_keep_all_;
  BendersCuts cuts_;
  Polisher polisher_;
  int last_node_ = -1;
  std::optional<BarrierNodes> barrier_;
};

// `search` takes the incumbent, and returns its bound.
template <class Search>
Solution solve_scenarios(ScenarioPool& scenarios, const BendersHints& hints, const SolveOptions& options,
                         Search search) {
  Incumbent incumbent(options.gap, scenarios.stages().gap_floor);
  Incumbent spare = incumbent;
  scenarios.set_deadline(options.deadline());
  const double bound = search_with_fallbacks(
      hints.fallbacks, options.deadline(), incumbent, spare,
      [&](const std::vector<double>& point) {
        spare.offer(scenarios.cost_in_time(point).value_or(lp::kInfinity), point);
      },
      [&] { return search(incumbent); });
  incumbent.offer(spare.cost(), spare.point());
  return incumbent.solution(bound);
}

}  // namespace

Solution solve_by_benders(ScenarioPool& scenarios, const BendersHints& hints, const SolveOptions& options) {
  const Stages& stages = scenarios.stages();
  const int count = scenarios.job().problem.scenario_count();
  const bool may_keep_all = count <= kScenariosInMaster * options.effort;
  const bool by_dives =
      !may_keep_all && hints.use_barrier && has_many_integers(stages) && stages.has_integer_recourse();
  const double rounds = by_dives ? kRoundsWithDives : std::max(kRoundsWithCuts, kRoundsOfOneScenario / count);
  const SolveOptions timed = options.started();
  const SearchLimits limits{options.effort * rounds, timed.deadline(), count == 1, kUsualColumns};
  return solve_scenarios(scenarios, hints, timed, [&](Incumbent& incumbent) {
    MasterProblem master(stages);
    BendersSource source(scenarios, hints, master, incumbent, may_keep_all);
    return search(stages, master, source, incumbent, limits);
  });
}

Solution solve_extensive_form(ScenarioPool& scenarios, const BendersHints& hints, const SolveOptions& options) {
  const SolveOptions timed = options.started();
  bool unbounded = false;
  const Solution solution = solve_scenarios(scenarios, hints, timed, [&](Incumbent& incumbent) {
    const PlainResult found = solve_plain_milp(extensive_form(scenarios.job().problem), scenarios.stages(), timed);
    unbounded = found.unbounded;
    offer_plain_result(found, scenarios, incumbent);
    return found.bound;
  });
  return unbounded ? Solution{{SolveStatus::unbounded}} : solution;
}

void offer_plain_result(const PlainResult& found, ScenarioPool& scenarios, Incumbent& incumbent) {
  if (found.point.empty()) return;
  try {
    // Cbc's tolerances are wider than the workers', who may therefore find no recourse where it has one.
    incumbent.offer(scenarios.value(found.point).cost.value_or(found.cost), found.point);
  } catch (const OutOfTime&) {
    incumbent.offer(found.cost, found.point);
  }
}

}  // namespace hpp
