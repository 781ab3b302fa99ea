#pragma once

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
  BendersMaster(ScenarioPool& scenarios, IntegerRecourse integers, MasterProblem& master, const Parameters& parameters);

  lp::Variable group_cost(int group) const { return costs_[group]; }
  // A reply's feasibility cuts, and its optimality cut with the group's cost column.
  std::vector<lp::Row> cuts_of(int group, GroupReply reply) const;
  // These three return whether the master's solution was cut off.
  bool add_cuts(std::vector<GroupReply> replies, Scope scope);
  bool cut_at(const std::vector<double>& point);
  // Adds no cut once a point is known whose cost is within `tolerance` of the master's.
  bool separate(double tolerance);

  // Since forget_best(), among the points whose integer columns are like the latest. Its cost is that of the LPs.
  const ValuedPoint& best() const { return best_; }
  void forget_best() { best_ = {}; }

 private:
  bool is_like_best(const std::vector<double>& point) const;

  ScenarioPool& scenarios_;
  IntegerRecourse integers_;
  MasterProblem& master_;
  double in_out_step_;
  std::vector<lp::Variable> costs_;
  ValuedPoint best_;
};

}  // namespace hpp
