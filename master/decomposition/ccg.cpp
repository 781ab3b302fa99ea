#include "decomposition/ccg.h"

#include <algorithm>

#include "decomposition/plain_milp.h"
#include "decomposition/search.h"
#include "messaging/archive.h"

namespace hpp {
namespace {

// Work limits, at an effort of 1.
constexpr double kRobustRounds = 20'000;
constexpr double kRoundsAfterRepairs = 3'000;
constexpr double kTextbookRounds = 100;

// Asks about plans, and keeps the best with its worst outcome.
class Judge {
 public:
  Judge(const Stages& stages, const SolveOptions& options, Team& team)
      : stages_(stages), team_(team), incumbent_(options.gap, stages.gap_floor), deadline_(options.time_limit_s) {}

  Incumbent& incumbent() { return incumbent_; }
  const Deadline& deadline() const { return deadline_; }
  bool has_repaired() const { return has_repaired_; }
  void stop_repairing() { may_repair_ = false; }

  RobustReply ask(const std::vector<double>& point, std::span<const lp::Column> box, bool find_worst,
                  const Deadline& deadline) {
    const RobustRequest request{point, {box.begin(), box.end()}, find_worst, deadline.seconds_left(), may_repair_};
    auto reply = unpack<RobustReply>(team_.ask(pack(request), {0}).front());
    has_repaired_ = has_repaired_ || reply.is_repair;
    if (reply.worst && reply.worst->cost &&
        incumbent_.offer(stages_.first.cost_at(point) + *reply.worst->cost, point)) {
      worst_outcome_ = reply.worst->changes;
    }
    return reply;
  }

  RobustSolution finish(double bound, const RobustHints& hints) {
    for (const std::vector<double>& point : hints.fallbacks) {
      if (!incumbent_.settles(bound)) ask(point, stages_.first.columns, true, Deadline({}));
    }
    return {incumbent_.solution(bound), worst_outcome_};
  }

 private:
  const Stages& stages_;
  Team& team_;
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
  CcgSource(const Changes& first_outcome, MasterProblem& master, Judge& judge)
      : master_(master), judge_(judge), worst_cost_(master.model().add(lp::Column{-lp::kInfinity, lp::kInfinity, 1})) {
    add_outcome(first_outcome);
  }

  Verdict examine(const Candidate& candidate) override {
    RobustReply reply =
        judge_.ask(master_.first_stage(), master_.first_stage_box(), candidate.integral, judge_.deadline());
    bool cut_off = false;
    for (lp::Row& row : reply.limits) cut_off = master_.add_cut(std::move(row), Scope::everywhere) || cut_off;
    for (lp::Row& row : reply.limits_in_box) cut_off = master_.add_cut(std::move(row), Scope::present_box) || cut_off;
    if (cut_off) return Verdict::changed;
    if (!reply.worst) return Verdict::open;
    if (judge_.incumbent().settles(candidate.bound)) return Verdict::solved;
    if (contains(outcomes_, reply.worst->changes)) return reply.worst->cost ? Verdict::solved : Verdict::open;
    add_outcome(reply.worst->changes);
    return Verdict::changed;
  }

 private:
  void add_outcome(const Changes& outcome) {
    const lp::Expression cost = master_.add_copy(outcome, Integrality::kept);
    master_.model().add(worst_cost_ >= cost);
    outcomes_.push_back(outcome);
  }

  MasterProblem& master_;
  Judge& judge_;
  lp::Variable worst_cost_;
  std::vector<Changes> outcomes_;
};

}  // namespace

RobustSolution solve_by_ccg(const Stages& stages, const RobustHints& hints, const SolveOptions& options, Team& team) {
  Judge judge(stages, options, team);
  const auto run = [&](double rounds, bool dive) {
    MasterProblem master(stages);
    CcgSource source(hints.first_outcome, master, judge);
    return search(stages, master, source, judge.incumbent(),
                  {rounds * options.effort, judge.deadline(), dive, kUsualColumns});
  };
  const double bound = run(kRobustRounds, true);
  if (!judge.has_repaired()) return judge.finish(bound, hints);
  // That search gave a plan and no bound. The next is free of repairs.
  judge.stop_repairing();
  return judge.finish(run(kRoundsAfterRepairs, !judge.incumbent().exists()), hints);
}

RobustSolution solve_by_textbook_ccg(const Stages& stages, const RobustHints& hints, const SolveOptions& options,
                                     Team& team) {
  Judge judge(stages, options, team);
  SolveOptions master_options = options;
  master_options.gap /= 2;  // the other half is for the outcomes that the master lacks
  std::vector<Changes> outcomes{hints.first_outcome};
  Stages limited = stages;
  double bound = -lp::kInfinity;
  for (int round = 0; round < kTextbookRounds * options.effort && !judge.deadline().passed(); ++round) {
    master_options.time_limit_s = judge.deadline().seconds_left();
    const PlainResult master = solve_plain_milp(extensive_form(limited, outcomes), stages, master_options);
    if (!judge.has_repaired()) bound = std::max(bound, master.bound);
    if (master.point.empty() || judge.incumbent().settles(bound)) break;
    RobustReply reply = judge.ask(master.point, stages.first.columns, true, judge.deadline());
    std::ranges::move(reply.limits_in_box, std::back_inserter(reply.limits));
    std::ranges::copy(reply.limits, std::back_inserter(limited.first.rows));
    if (!reply.limits.empty()) continue;
    if (!reply.worst || judge.incumbent().settles(bound) || contains(outcomes, reply.worst->changes)) break;
    outcomes.push_back(reply.worst->changes);
  }
  return judge.finish(bound, hints);
}

RobustSolution solve_listed_form(const lp::Model& form, const Stages& stages, const RobustHints& hints,
                                 const SolveOptions& options, Team& team) {
  Judge judge(stages, options, team);
  const PlainResult found = solve_plain_milp(form, stages, options);
  if (!found.point.empty()) {
    judge.ask(found.point, stages.first.columns, true, Deadline({}));
    // Cbc's tolerances are wider than the worker's, who may therefore find no recourse where it has one.
    if (!judge.incumbent().exists()) judge.incumbent().offer(found.cost, found.point);
  }
  return judge.finish(found.bound, hints);
}

}  // namespace hpp
