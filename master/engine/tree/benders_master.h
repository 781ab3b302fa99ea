#pragma once

#include <algorithm>

#include "engine/core/scenario_pool.h"
#include "engine/tree/master_problem.h"

namespace hpp {

// A first stage with its cost.
struct ValuedPoint {
  double cost = lp::kInfinity;
  std::vector<double> point;
};

// The multi-cut Benders part of a master: a column for each group's recourse cost, and the cuts that bound it below.
//
// Cuts are separated between the master's solution and the best point so far, which damps its jumps: the in-out method
// of Ben-Ameur and Neto, "Acceleration of cutting-plane and column generation algorithms".
class BendersMaster {
 public:
  BendersMaster(ScenarioPool& scenarios, IntegerRecourse integers, MasterProblem& master, const Parameters& parameters)
      : scenarios_(scenarios), integers_(integers), master_(master), in_out_step_(parameters.benders.in_out_step) {
    const ScenarioJob& job = scenarios.job();
    lp::Model scratch = job.problem.stages.recourse;
    for (const std::vector<int>& group : job.groups) {
      costs_.push_back(master.model().continuous(least_cost(job.problem, group, scratch), lp::kInfinity));
    }
    scenarios.add_objective(std::vector<lp::Expression>(costs_.begin(), costs_.end()), master.model());
  }

  lp::Variable group_cost(int group) const { return costs_[group]; }

  // A reply's feasibility cuts, and its optimality cut with the group's cost column.
  std::vector<lp::Row> cuts_of(int group, GroupReply reply) const {
    std::vector<lp::Row> cuts = std::move(reply.feasibility_cuts);
    if (reply.optimality_cut)
      cuts.emplace_back(std::move(*reply.optimality_cut)).terms.push_back({costs_[group].column, 1});
    return cuts;
  }

  // These three return whether the master's solution was cut off.
  bool add_cuts(std::vector<GroupReply> replies, Scope scope) {
    bool cut_off = false;
    for (const int group : scenarios_.all_groups()) {
      for (lp::Row& cut : cuts_of(group, std::move(replies[group])))
        cut_off = master_.add_cut(std::move(cut), scope) || cut_off;
    }
    return cut_off;
  }

  bool cut_at(const std::vector<double>& point) {
    const std::span<const lp::Column> bounds = master_.first_stage_bounds();
    std::vector<GroupReply> replies = scenarios_.ask(CutRequest{integers_, point, {bounds.begin(), bounds.end()}});
    std::vector<double> costs(replies.size());
    for (size_t g = 0; g < replies.size(); ++g) costs[g] = replies[g].cost.value_or(lp::kInfinity);
    if (std::ranges::find(costs, lp::kInfinity) == costs.end()) {
      const double cost = scenarios_.total_cost(point, costs);
      if (cost < best_.cost) best_ = {cost, point};
    }
    return add_cuts(std::move(replies), Scope::local);
  }

  // Adds no cut once a point is known whose cost is within `tolerance` of the master's.
  bool separate(double tolerance) {
    const std::vector<double> point = master_.first_stage();
    if (!is_like_best(point)) forget_best();
    const auto converged = [&] { return best_.cost - master_.objective() <= tolerance; };
    if (converged()) return false;
    if (!best_.point.empty()) {
      std::vector<double> between = best_.point;
      for (size_t j = 0; j < point.size(); ++j) between[j] += in_out_step_ * (point[j] - between[j]);
      const bool cut_off = cut_at(between);
      if (converged()) return false;
      if (cut_off) return true;
    }
    return cut_at(point) && !converged();
  }

  // Since forget_best(), among the points whose integer columns are like the latest. Its cost is that of the LPs.
  const ValuedPoint& best() const { return best_; }
  void forget_best() { best_ = {}; }

 private:
  // What the columns' bounds alone say of a group's cost.
  static double least_cost(const StochasticProblem& problem, const std::vector<int>& group, lp::Model& recourse) {
    double least = lp::kInfinity;
    for (const int scenario : group) {
      const Changes undo = apply_changes(problem.scenarios[scenario].changes, recourse);
      double cost = recourse.offset;
      for (const lp::Column& column : recourse.columns) {
        if (column.cost != 0) cost += column.cost * (column.cost > 0 ? column.lower : column.upper);
      }
      least = std::min(least, cost);
      apply_changes(undo, recourse);
    }
    return least;
  }

  bool is_like_best(const std::vector<double>& point) const {
    for (size_t j = 0; j < best_.point.size(); ++j) {
      if (master_.model().columns[j].integer && point[j] != best_.point[j]) return false;
    }
    return true;
  }

  ScenarioPool& scenarios_;
  IntegerRecourse integers_;
  MasterProblem& master_;
  double in_out_step_;
  std::vector<lp::Variable> costs_;
  ValuedPoint best_;
};

}  // namespace hpp
