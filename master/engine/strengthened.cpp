#include "engine/strengthened.h"

#include <utility>

#include "engine/benders_cuts.h"
#include "engine/one_model.h"
#include "engine/search.h"
#include "support/stopwatch.h"

namespace hpp {
namespace {

// Work limits, at an effort of 1.
constexpr double kStrengthenedSearchRounds = 5000;
constexpr double kLiftingRounds = 6;
constexpr double kWholeIntegers = 150;  // a problem with no more is finished in the master

constexpr double kRelaxedShareOfGap = 0.1;
constexpr double kValuationsKept = 1.5;  // of a time limit, for the last plan

class StrengthenedSource : public CutSource {
 public:
  StrengthenedSource(ScenarioPool& scenarios, MasterProblem& master, Incumbent& incumbent, double effort)
      : scenarios_(scenarios),
        master_(master),
        incumbent_(incumbent),
        effort_(effort),
        cuts_(scenarios, IntegerRecourse::relaxed, master) {}

  // The master's first solutions are wild, so a search that is short of time starts its cuts from a sensible plan.
  void start_from(std::vector<double> point) { start_ = std::move(point); }
  // The best plan for the relaxed recourse at the last node; or empty.
  const std::vector<double>& relaxed_plan() const { return cuts_.best_point(); }

  Verdict examine(const Candidate& candidate) override {
    if (!start_.empty()) {
      cuts_.cut_at(std::exchange(start_, {}));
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
    const bool lifted = lift_cuts(IntegerRecourse::fixed, point) || lift_cuts(IntegerRecourse::relaxed, point);
    return lifted ? Verdict::changed : Verdict::open;
  }

 private:
  bool offer(const std::vector<double>& point) {
    const std::optional<double> cost = scenarios_.value(point).cost;
    if (cost) incumbent_.offer(*cost, point);
    return cost.has_value();
  }

  bool lift_cuts(IntegerRecourse slopes_from, const std::vector<double>& point) {
    PricedRequest request{};
    for (const GroupReply& reply : scenarios_.ask(CutRequest{slopes_from, point}, scenarios_.all_groups())) {
      std::vector<double>& prices = request.prices.emplace_back(point.size());
      if (!reply.optimality_cut) continue;
      for (const lp::Term& term : reply.optimality_cut->terms) prices[term.column] = term.coefficient;
    }
    bool cut_off = false;
    std::vector<GroupReply> replies = scenarios_.ask(request, scenarios_.all_groups());
    for (const int group : scenarios_.all_groups()) {
      std::optional<lp::Row>& cut = replies[group].optimality_cut;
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
  BendersCuts cuts_;
  std::vector<double> start_;
  int liftings_ = 0;
};

}  // namespace

Solution solve_by_strengthened_cuts(ScenarioPool& scenarios, const SolveOptions& options) {
  const Stages& stages = scenarios.stages();
  const Deadline deadline = options.deadline();
  SearchLimits limits{options.effort * kStrengthenedSearchRounds};
  MasterProblem master(stages);
  Incumbent incumbent(options.gap, stages.gap_denominator);
  StrengthenedSource source(scenarios, master, incumbent, options.effort);
  const auto offer_by = [&](const std::vector<double>& point, const Deadline& end) {
    scenarios.set_deadline(end);
    if (!point.empty()) incumbent.offer(scenarios.cost_in_time(point).value_or(lp::kInfinity), point);
  };
  std::vector<double> start;
  if (deadline.exists()) {
    // A first plan, valued in haste, also shows how much time to keep for valuing the last.
    start = mean_plan(scenarios.job().problem);
    const Stopwatch valuing;
    offer_by(start, Deadline(0));
    const double left_s = *deadline.seconds_left() - kValuationsKept * valuing.seconds();
    limits.deadline = left_s > 0 ? Deadline(left_s) : deadline;
    scenarios.set_deadline(limits.deadline);
    source.start_from(start);
  }
  const double bound = search(stages, master, source, incumbent, limits);
  const bool has_time = !incumbent.exists() || !deadline.passed();
  if (has_time && bound < lp::kInfinity && !incumbent.settles(bound)) offer_by(source.relaxed_plan(), deadline);
  if (incumbent.point() == start && !limits.deadline.passed()) offer_by(start, deadline);
  return incumbent.solution(bound);
}

}  // namespace hpp
