#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

#include "engine/core/ambiguity.h"
#include "support/deadline.h"
#include "tasks/scenario_tasks.h"

namespace hpp {

// The scenario subproblems as the master sees them.
class ScenarioPool {
 public:
  // With an ambiguity, each scenario must be a group of its own, and the problem has no CVaR.
  ScenarioPool(const ScenarioJob& job, ScenarioHandle workers, std::optional<WassersteinBall> ambiguity = {});

  const ScenarioJob& job() const { return job_; }
  const Stages& stages() const { return job_.problem.stages; }
  int group_count() const { return static_cast<int>(job_.groups.size()); }
  const std::vector<int>& all_groups() const { return all_groups_; }
  const std::vector<double>& probabilities() const { return probabilities_; }  // by group

  // Once it has passed, every question throws OutOfTime.
  void set_deadline(const Deadline& deadline) { deadline_ = deadline; }
  // One reply for each group.
  template <class Request>
  std::vector<GroupReply> ask(Request request) {
    request.time_limit_s = deadline_.seconds_left();
    std::vector<GroupReply> replies = workers_.ask(request, all_groups_);
    if (std::ranges::any_of(replies, &GroupReply::unfinished)) throw OutOfTime();
    return replies;
  }
  // Sends a command to all groups. Returns whether it changed any.
  template <class Command>
  bool tell(const Command& command) {
    deadline_.check();
    return std::ranges::count(workers_.ask(command, all_groups_), true) > 0;
  }
  // All groups' replies to a BarrierStart or a BarrierStep, joined.
  template <class Request>
  BarrierReply ask_barrier(const Request& request) {
    deadline_.check();
    BarrierReply all;
    for (const Bytes& bytes : workers_.ask(request, all_groups_)) all.add_group(bytes);
    work_ += all.pair_count;
    return all;
  }
  // Has the workers look for lazy rows that the point violates, and keeps them. Returns whether there were any.
  bool find_lazy_rows(std::span<const double> point);
  const std::vector<lp::Row>& lazy_rows() const { return lazy_rows_; }
  // What barrier runs and valuations have cost so far, in iterations on one inequality of every scenario.
  double work() const { return work_; }
  // All groups' prices, by window.
  std::vector<WindowPrices> window_prices();
  // One result for each of the request's nodes.
  std::vector<BarrierResult> solve_windows(WindowRequest& request);

  // The objective at each of the probe's shifts.
  std::vector<double> probe(ProbeRequest request);
  // Adds the recourse term of the objective to a model, given each group's mean cost.
  void add_objective(std::span<const lp::Expression> group_costs, lp::Model& model) const;
  // The objective, given each group's mean recourse cost.
  double total_cost(std::span<const double> point, std::span<const double> group_costs) const;

  struct Valuation {
    double cost = lp::kInfinity;      // infinite if some scenario has no recourse
    std::vector<double> group_costs;  // infinite for those
    bool integers_changed = false;
  };
  // The true cost of a plan. With `settles_in_time`, scenarios that run out of time count with the best recourse found,
  // so the plan costs no more than is said.
  Valuation value(std::span<const double> point, bool settles_in_time = false);
  double cost_in_time(std::span<const double> point) { return value(point, true).cost; }

 private:
  const ScenarioJob& job_;
  ScenarioHandle workers_;
  std::optional<WassersteinBall> ambiguity_;
  Deadline deadline_;
  double work_ = 0;
  std::vector<int> all_groups_;
  std::vector<double> probabilities_;
  std::vector<lp::Row> lazy_rows_;
};

// Splits a list of scenarios into at most `count` runs of nearly equal length.
std::vector<std::vector<int>> split_into_groups(std::span<const int> scenarios, int count);

}  // namespace hpp
