#include "decomposition/strengthened.h"

#include "decomposition/benders_cuts.h"
#include "decomposition/one_model.h"
#include "decomposition/search.h"
#include "problem/distribution.h"

namespace hpp {
namespace {

// Work limits, at an effort of 1.
constexpr double kStrengthenedSearchRounds = 5000;
constexpr double kLiftingRounds = 6;
constexpr double kWholeIntegers = 150;  // a problem with no more is finished in the master

constexpr double kRelaxedShareOfGap = 0.1;
constexpr double kShareForFirstPlan = 0.5;  // of a time limit; without a plan by then, the rest goes to valuing one

class StrengthenedSource : public CutSource {
 public:
  StrengthenedSource(ScenarioPool& scenarios, MasterProblem& master, Incumbent& incumbent, const SolveOptions& options)
      : scenarios_(scenarios),
        master_(master),
        incumbent_(incumbent),
        effort_(options.effort),
        deadline_(options.deadline()),
        cuts_(scenarios, Recourse::relaxed, master) {
    scenarios.set_deadline(deadline_.after_share(kShareForFirstPlan));
  }

  // For a search that stopped before it had valued any plan.
  void offer_best_guess() {
    scenarios_.set_deadline(deadline_);
    const std::vector<double> point = cuts_.best_point().empty() ? mean_plan() : cuts_.best_point();
    if (!point.empty()) incumbent_.offer(scenarios_.cost_in_time(point).value_or(lp::kInfinity), point);
  }

  Verdict examine(const Candidate& candidate) override {
    // The master's first solutions are wild, so under a time limit the cuts start from a sensible plan.
    if (deadline_.exists() && candidate.node == 0 && candidate.round == 0) {
      if (const std::vector<double> start = mean_plan(); !start.empty()) cuts_.cut_at(start);
      return Verdict::changed;
    }
    if (cuts_.groups_outside().empty()) {
      return candidate.integral && offer(master_.first_stage()) ? Verdict::solved : Verdict::open;
    }
    if (candidate.last_resort) return keep_all_if_small();
    if (cuts_.separate(kRelaxedShareOfGap * incumbent_.allowance(candidate.bound))) return Verdict::changed;
    const std::vector<double> point = cuts_.best_point();
    if (point.empty() || !offer(point) || incumbent_.settles(candidate.bound)) return Verdict::open;
    cuts_.forget_best();
    if (liftings_++ >= kLiftingRounds * effort_) return Verdict::open;
    // The slopes at the scenarios' own integer choices touch at the point, unless other choices are better nearby.
    const bool lifted = lift_cuts(Recourse::chosen, point) || lift_cuts(Recourse::relaxed, point);
    return lifted ? Verdict::changed : Verdict::open;
  }

 private:
  std::vector<double> mean_plan() const {
    return plan_for_outcome(scenarios_.stages(), mean_scenario(scenarios_.job().problem), Integrality::relaxed);
  }

  bool offer(const std::vector<double>& point) {
    const std::optional<double> cost = scenarios_.value(point).cost;
    if (cost && incumbent_.offer(*cost, point)) scenarios_.set_deadline(deadline_);
    return cost.has_value();
  }

  bool lift_cuts(Recourse slopes_from, const std::vector<double>& point) {
    ScenarioRequest request{.recourse = Recourse::priced};
    for (const GroupReply& reply : scenarios_.ask({slopes_from, point}, scenarios_.all_groups())) {
      std::vector<double>& prices = request.prices.emplace_back(point.size());
      if (!reply.cost_cut) continue;
      for (const lp::Term& term : reply.cost_cut->terms) prices[term.column] = term.coefficient;
    }
    bool cut_off = false;
    std::vector<GroupReply> replies = scenarios_.ask(request, scenarios_.all_groups());
    for (const int group : scenarios_.all_groups()) {
      std::optional<lp::Row>& cut = replies[group].cost_cut;
      if (!cut) continue;
      cut->terms.push_back({cuts_.group_cost(group).column, 1});
      cut_off = master_.add_cut(std::move(*cut), Scope::everywhere) || cut_off;
    }
    return cut_off;
  }

  Verdict keep_all_if_small() {
    const double integers = std::ranges::count_if(scenarios_.stages().recourse.columns, &lp::Column::integer);
    if (integers * scenarios_.group_count() > kWholeIntegers * effort_) return Verdict::open;
    for (const int group : scenarios_.all_groups()) cuts_.keep_in_master(group, Integrality::kept);
    return Verdict::changed;
  }

  ScenarioPool& scenarios_;
  MasterProblem& master_;
  Incumbent& incumbent_;
  double effort_;
  Deadline deadline_;
  BendersCuts cuts_;
  int liftings_ = 0;
};

}  // namespace

Solution solve_by_strengthened_cuts(ScenarioPool& scenarios, const SolveOptions& options) {
  const Stages& stages = scenarios.stages();
  const SearchLimits limits{options.effort * kStrengthenedSearchRounds, options.deadline()};
  MasterProblem master(stages);
  Incumbent incumbent(options.gap, stages.gap_floor);
  StrengthenedSource source(scenarios, master, incumbent, options.until(limits.deadline));
  const double bound = search(stages, master, source, incumbent, limits);
  if (!incumbent.exists() && bound < lp::kInfinity) source.offer_best_guess();
  return incumbent.solution(bound);
}

}  // namespace hpp
