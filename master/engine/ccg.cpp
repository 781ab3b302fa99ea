#include "engine/ccg.h"

#include <algorithm>
#include <map>

#include "engine/plain_milp.h"
#include "engine/search.h"

namespace hpp {
namespace {

// Work limits, at an effort of 1.
constexpr double kRobustRounds = 20'000;
constexpr double kRoundsAfterRepairs = 3'000;
constexpr double kTextbookRounds = 100;

constexpr double kSumShareOfGap = 0.5;  // a sum that would raise the bound by less is not asked for

// Asks about plans, and keeps the best with its worst outcome.
class WorstCaseOracle {
 public:
  WorstCaseOracle(const Stages& stages, const SolveOptions& options, RobustHandle team)
      : stages_(stages), team_(team), incumbent_(options.gap, stages.gap_denominator), deadline_(options.deadline()) {}

  Incumbent& incumbent() { return incumbent_; }
  const Deadline& deadline() const { return deadline_; }
  bool has_repaired() const { return has_repaired_; }
  void stop_repairing() { may_repair_ = false; }

  RobustReply ask(const std::vector<double>& point, std::span<const lp::Column> bounds, bool find_worst,
                  const Deadline& deadline, double known_cost = lp::kInfinity) {
    const RobustRequest request{
        point, {bounds.begin(), bounds.end()}, find_worst, deadline.seconds_left(), may_repair_, known_cost};
    auto reply = std::move(team_.ask(request, {0}).front());
    has_repaired_ = has_repaired_ || reply.is_repair;
    if (reply.worst && reply.worst->cost &&
        incumbent_.offer(stages_.first.cost_at(point) + *reply.worst->cost, point)) {
      worst_outcome_ = reply.worst->changes;
    }
    return reply;
  }

  // `search` asks this judge about its plans, and returns its bound.
  template <class Search>
  RobustSolution solve(const RobustHints& hints, Search search) {
    WorstCaseOracle spare = *this;
    spare.stop_repairing();
    const double bound = search_with_fallbacks(
        hints.fallbacks, deadline_, incumbent_, spare.incumbent_,
        [&](const std::vector<double>& point) { spare.ask(point, stages_.first.columns, true, Deadline()); }, search);
    const WorstCaseOracle& best = spare.incumbent_.cost() < incumbent_.cost() ? spare : *this;
    return {best.incumbent_.solution(bound), best.worst_outcome_};
  }

 private:
  const Stages& stages_;
  RobustHandle team_;
  Incumbent incumbent_;
  Deadline deadline_;
  std::optional<Changes> worst_outcome_;
  bool may_repair_ = true;
  bool has_repaired_ = false;
};

bool contains(const std::vector<Changes>& outcomes, const Changes& outcome) {
  return std::ranges::find(outcomes, outcome) != outcomes.end();
}

class CcgSource : public CutSource {
 public:
  CcgSource(const RobustHints& hints, MasterProblem& master, WorstCaseOracle& judge)
      : master_(master), judge_(judge), worst_cost_(master.model().add(lp::Column{-lp::kInfinity, lp::kInfinity, 1})) {
    if (hints.least_cost) {
      master.model().columns[worst_cost_.column].lower = *hints.least_cost;
    } else {
      add_outcome(hints.first_outcome);
    }
  }

  // The root's bound before any repair, which holds whatever the search did later.
  double root_bound() const { return root_bound_; }

  Verdict examine(const Candidate& candidate) override {
    const double known_cost =
        master_.point()[worst_cost_.column] + kSumShareOfGap * judge_.incumbent().allowance(candidate.bound);
    RobustReply reply = judge_.ask(master_.first_stage(), master_.first_stage_bounds(), candidate.integral,
                                   judge_.deadline(), known_cost);
    if (!judge_.has_repaired() && candidate.node == 0) root_bound_ = candidate.bound;
    bool cut_off = false;
    for (lp::Row& row : reply.feasibility_cuts) cut_off = master_.add_cut(std::move(row), Scope::everywhere) || cut_off;
    for (lp::Row& row : reply.local_cuts) cut_off = master_.add_cut(std::move(row), Scope::local) || cut_off;
    if (reply.sum) cut_off = add_sum(*reply.sum) || cut_off;
    if (cut_off) return Verdict::changed;
    if (!reply.worst) return Verdict::open;
    if (judge_.incumbent().settles(candidate.bound)) return Verdict::solved;
    if (contains(outcomes_, reply.worst->changes)) return reply.worst->cost ? Verdict::solved : Verdict::open;
    add_outcome(reply.worst->changes);
    return Verdict::changed;
  }

 private:
  // Whether it cuts off the master's solution.
  bool add_sum(const CostSum& sum) {
    bool cut_off = false;
    lp::Expression total = sum.constant;
    for (const CostTerm& term : sum.terms) {
      lp::Expression tangent = term.constant;
      tangent.terms = term.slopes;
      const auto [place, is_new] = terms_.try_emplace(term.name);
      if (is_new) place->second = add_term(tangent);
      cut_off = master_.add_cut(place->second >= tangent, Scope::everywhere) || cut_off;
      total += place->second;
    }
    return master_.add_cut(worst_cost_ >= total, Scope::everywhere) || cut_off;
  }

  // In a unit that suits its slopes, and with a lower bound, since free columns make the dual simplex start afresh.
  lp::Expression add_term(const lp::Expression& tangent) {
    double unit = 1;
    double least = tangent.constant;
    for (const lp::Term& slope : tangent.terms) {
      const lp::Column& column = master_.model().columns[slope.column];
      unit = std::max(unit, std::abs(slope.coefficient));
      least += slope.coefficient * (slope.coefficient > 0 ? column.lower : column.upper);
    }
    return unit * master_.model().continuous(least / unit, lp::kInfinity);
  }

  void add_outcome(const Changes& outcome) {
    const lp::Expression cost = master_.add_copy(outcome, Integrality::kept);
    master_.model().add(worst_cost_ >= cost);
    outcomes_.push_back(outcome);
  }

  MasterProblem& master_;
  WorstCaseOracle& judge_;
  lp::Variable worst_cost_;
  double root_bound_ = -lp::kInfinity;
  std::vector<Changes> outcomes_;
  std::map<int, lp::Expression> terms_;  // by name
};

// Returns the bound.
double textbook_rounds(const Stages& stages, const RobustHints& hints, SolveOptions options, WorstCaseOracle& judge) {
  options.gap /= 2;  // the other half is for the outcomes that the master lacks
  std::vector<Changes> outcomes{hints.first_outcome};
  Stages limited = stages;
  double bound = -lp::kInfinity;
  for (int round = 0; round < kTextbookRounds * options.effort && !judge.deadline().passed(); ++round) {
    const PlainResult master = solve_plain_milp(extensive_form(limited, outcomes), stages, options);
    if (!judge.has_repaired()) bound = std::max(bound, master.bound);
    if (master.point.empty() || judge.incumbent().settles(bound)) break;
    RobustReply reply = judge.ask(master.point, stages.first.columns, true, judge.deadline());
    std::ranges::move(reply.local_cuts, std::back_inserter(reply.feasibility_cuts));
    std::ranges::copy(reply.feasibility_cuts, std::back_inserter(limited.first.rows));
    if (!reply.feasibility_cuts.empty()) continue;
    if (!reply.worst || judge.incumbent().settles(bound) || contains(outcomes, reply.worst->changes)) break;
    outcomes.push_back(reply.worst->changes);
  }
  return bound;
}

}  // namespace

RobustSolution solve_by_ccg(const Stages& stages, const RobustHints& hints, const SolveOptions& options,
                            RobustHandle team) {
  WorstCaseOracle judge(stages, options, team);
  // Returns the search's bound and its root's.
  const auto run = [&](double rounds, bool dive) {
    MasterProblem master(stages);
    CcgSource source(hints, master, judge);
    const SearchLimits limits{rounds * options.effort, judge.deadline(), dive, kUsualColumns};
    const double bound = search(stages, master, source, judge.incumbent(), limits);
    return std::pair(bound, source.root_bound());
  };
  return judge.solve(hints, [&] {
    const auto [bound, root_bound] = run(kRobustRounds, true);
    if (!judge.has_repaired()) return bound;
    // That search gave a plan, and no bound beyond its root's. The next is free of repairs.
    judge.stop_repairing();
    return std::max(root_bound, run(kRoundsAfterRepairs, !judge.incumbent().exists()).first);
  });
}

RobustSolution solve_by_textbook_ccg(const Stages& stages, const RobustHints& hints, const SolveOptions& options,
                                     RobustHandle team) {
  WorstCaseOracle judge(stages, options, team);
  return judge.solve(hints, [&] { return textbook_rounds(stages, hints, options.until(judge.deadline()), judge); });
}

RobustSolution solve_listed_form(const lp::Model& form, const Stages& stages, const RobustHints& hints,
                                 const SolveOptions& options, RobustHandle team) {
  WorstCaseOracle judge(stages, options, team);
  return judge.solve(hints, [&] {
    const PlainResult found = solve_plain_milp(form, stages, options.until(judge.deadline()));
    if (found.point.empty()) return found.bound;
    judge.stop_repairing();
    judge.ask(found.point, stages.first.columns, true, judge.deadline());
    // Cbc's tolerances are wider than the worker's, who may therefore find no recourse where it has one.
    if (!judge.incumbent().exists()) judge.incumbent().offer(found.cost, found.point);
    return found.bound;
  });
}

}  // namespace hpp
