#include "engine/benders.h"

#include <algorithm>
#include <utility>

#include "engine/barrier_nodes.h"
#include "engine/benders_cuts.h"
#include "engine/plain_milp.h"
#include "engine/polish.h"
#include "engine/rounding_dive.h"
#include "engine/search.h"

namespace hpp {
namespace {

// Work limits, at an effort of 1.
constexpr double kRoundsWithCuts = 600;
constexpr double kRoundsOfOneScenario = 20'000;
constexpr double kRoundsWithDives = 80;  // more would hardly move the bound
constexpr double kIdleLeaves = 10;       // in a row, that stay open and give no better plan

class BendersSource : public CutSource {
 public:
  BendersSource(ScenarioPool& scenarios, const BendersHints& hints, MasterProblem& master, Incumbent& incumbent,
                double effort)
      : scenarios_(scenarios),
        master_(master),
        incumbent_(incumbent),
        effort_(effort),
        cuts_(scenarios, IntegerRecourse::relaxed, master),
        polisher_(scenarios, incumbent, hints) {
    if (hints.use_barrier) barrier_.emplace(scenarios, master, cuts_, incumbent, polisher_);
    if (scenarios.job().problem.scenario_count() == 1) keep_all();
  }

  Verdict examine(const Candidate& candidate) override {
    if (cuts_.groups_outside().empty()) return candidate.integral ? value_master_point() : Verdict::open;
    if (candidate.last_resort) return may_keep_all() ? keep_all() : Verdict::open;
    const double cost_before = incumbent_.cost();
    const std::optional<Verdict> by_barrier = barrier_ ? barrier_->examine(candidate) : std::nullopt;
    const Verdict verdict = by_barrier ? *by_barrier : examine_by_cuts(candidate);
    if (verdict != Verdict::open || !candidate.leaf || incumbent_.settles(candidate.bound)) return verdict;
    // A large plant has thousands of leaves that differ by a MW, and the relaxation leaves the same gap in each.
    const bool gained = incumbent_.cost() < cost_before - kCutShareOfGap * incumbent_.allowance(candidate.bound);
    idle_leaves_ = gained ? 0 : idle_leaves_ + 1;
    if (may_keep_all()) return idle_leaves_ < kIdleLeaves ? Verdict::open : keep_all();
    return idle_leaves_ < kIdleLeaves * effort_ || !incumbent_.exists() ? Verdict::open : Verdict::stalled;
  }

  std::span<const double> better_point() const override {
    return barrier_ && !cuts_.groups_outside().empty() ? barrier_->centre() : std::span<const double>();
  }

 private:
  bool may_keep_all() const { return fits_in_master(scenarios_.job().problem.scenario_count(), effort_); }

  Verdict examine_by_cuts(const Candidate& candidate) {
    if (std::exchange(last_node_, candidate.node) != candidate.node) cuts_.forget_best();
    constexpr int kRoundsAtRootOfCuts = 40, kRoundsBeforeBranching = 2;
    const bool is_root = candidate.node == 0;
    const bool may_cut = candidate.leaf || candidate.round < (is_root ? kRoundsAtRootOfCuts : kRoundsBeforeBranching);
    if (may_cut && cuts_.separate(kCutShareOfGap * incumbent_.allowance(candidate.bound))) return Verdict::changed;
    if (candidate.leaf && !cuts_.best_point().empty()) {
      polisher_.run(cuts_.best_point(), candidate.bound);
    } else if (is_root) {
      std::vector<double> point = master_.first_stage();
      const std::vector<lp::Column> bounds = rounded_down(scenarios_.stages(), master_.first_stage_bounds(), point);
      for (size_t j = 0; j < point.size(); ++j) point[j] = std::clamp(point[j], bounds[j].lower, bounds[j].upper);
      polisher_.run_briefly(point, candidate.bound);
    }
    return Verdict::open;
  }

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
  double effort_;
  BendersCuts cuts_;
  Polisher polisher_;
  int last_node_ = -1;
  int idle_leaves_ = 0;
  std::optional<BarrierNodes> barrier_;
};

// At its true cost; or, if the time runs out, with the recourse that Cbc gave it.
void offer_plain_result(const PlainResult& found, ScenarioPool& scenarios, Incumbent& incumbent) {
  if (found.point.empty()) return;
  try {
    // Cbc's tolerances are wider than the workers', who may therefore find no recourse where it has one.
    incumbent.offer(scenarios.value(found.point).cost.value_or(found.cost), found.point);
  } catch (const OutOfTime&) {
    incumbent.offer(found.cost, found.point);
  }
}

// `search` takes the incumbent, and returns its bound.
template <class Search>
Solution solve_scenarios(ScenarioPool& scenarios, const BendersHints& hints, const SolveOptions& options,
                         Search search) {
  Incumbent incumbent(options.gap, scenarios.stages().gap_denominator);
  Incumbent spare = incumbent;
  // Most of the time stays with the search, even where a fallback is slow to value.
  constexpr double kShareForFallback = 0.2;
  scenarios.set_deadline(options.deadline().after_share(kShareForFallback));
  const double bound = search_with_fallbacks(
      hints.fallbacks, options.deadline(), incumbent, spare,
      [&](const std::vector<double>& point) {
        spare.offer(scenarios.cost_in_time(point).value_or(lp::kInfinity), point);
      },
      [&] {
        scenarios.set_deadline(options.deadline());
        return search(incumbent);
      });
  incumbent.offer(spare.cost(), spare.point());
  return incumbent.solution(bound);
}

}  // namespace

Solution solve_by_benders(ScenarioPool& scenarios, const BendersHints& hints, const SolveOptions& options) {
  const Stages& stages = scenarios.stages();
  const int count = scenarios.job().problem.scenario_count();
  const bool by_dives = !fits_in_master(count, options.effort) && hints.use_barrier && has_many_integers(stages) &&
                        stages.has_integer_recourse();
  const double rounds = by_dives ? kRoundsWithDives : std::max(kRoundsWithCuts, kRoundsOfOneScenario / count);
  const SolveOptions timed = options.started();
  const SearchLimits limits{options.effort * std::min(rounds, hints.most_rounds), timed.deadline(), count == 1,
                            kUsualColumns};
  return solve_scenarios(scenarios, hints, timed, [&](Incumbent& incumbent) {
    MasterProblem master(stages);
    BendersSource source(scenarios, hints, master, incumbent, options.effort);
    return search(stages, master, source, incumbent, limits);
  });
}

Solution solve_extensive_form(ScenarioPool& scenarios, const BendersHints& hints, const SolveOptions& options) {
  return solve_given_form(extensive_form(scenarios.job().problem), scenarios, hints, options);
}

Solution solve_given_form(const lp::Model& form, ScenarioPool& scenarios, const BendersHints& hints,
                          const SolveOptions& options) {
  const SolveOptions timed = options.started();
  bool unbounded = false;
  const Solution solution = solve_scenarios(scenarios, hints, timed, [&](Incumbent& incumbent) {
    const PlainResult found = solve_plain_milp(form, scenarios.stages(), timed);
    unbounded = found.unbounded;
    offer_plain_result(found, scenarios, incumbent);
    return found.bound;
  });
  return unbounded ? Solution{{SolveStatus::unbounded}} : solution;
}

}  // namespace hpp
