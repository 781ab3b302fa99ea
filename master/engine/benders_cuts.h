#pragma once

#include "engine/master_problem.h"
#include "engine/scenario_pool.h"

namespace hpp {

inline constexpr double kCutShareOfGap = 0.1;  // what the cuts may leave of the allowed gap

// Multi-cut Benders on one master: a column for each group's cost, and the cuts that hold it up.
//
// Cuts are sought between the master's solution and the best point so far, which damps its jumps (Ben-Ameur and Neto,
// "Acceleration of cutting-plane and column generation algorithms").
class BendersCuts {
 public:
  BendersCuts(ScenarioPool& scenarios, IntegerRecourse recourse, MasterProblem& master);

  lp::Variable group_cost(int group) const { return costs_[group]; }
  // Puts a group's recourse into the master, in place of cuts.
  void keep_in_master(int group, Integrality integrality);
  const std::vector<int>& groups_outside() const { return outside_; }

  // Cuts off the master's solution, unless a point is known whose cost is within `tolerance` of the master's.
  bool separate(double tolerance);
  // Adds the cuts at this point, and returns whether one cuts off the master's solution.
  bool cut_at(const std::vector<double>& point);

  // Adds the cuts of the duals that the barrier method left at this point.
  void cut_from_barrier(const std::vector<double>& point);
  // Where no point is feasible those duals run off along a ray, whose feasibility cuts together prove it.
  void cut_from_barrier_ray(const std::vector<double>& point);

  // The best point since forget_best(), among those whose integer columns are like the latest. Empty if none.
  const std::vector<double>& best_point() const { return best_point_; }
  double best_cost() const { return best_cost_; }
  void forget_best();

 private:
  bool add_cuts(std::vector<GroupReply>& replies);
  bool is_like_best(const std::vector<double>& point) const;

  ScenarioPool& scenarios_;
  IntegerRecourse recourse_;
  MasterProblem& master_;
  std::vector<lp::Variable> costs_;
  std::vector<int> outside_;
  std::vector<double> best_point_;
  double best_cost_ = lp::kInfinity;
};

}  // namespace hpp
