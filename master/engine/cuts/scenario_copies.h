#pragma once

#include "engine/tree/plug_in.h"

namespace hpp {

// The last resort where cuts leave a gap: all scenarios move into the master with their integers, which is exact.
//
//   cost[g] >= sum over the scenarios s of group g of  share[s] * q[s] y[s],   with y[s] a copy of the recourse
//
// From then on an integral solution is a plan, and no other plug-in has anything to add.
class ScenarioCopies : public Separator {
 public:
  static constexpr std::string_view kName = "copies";
  using Separator::Separator;

  bool prepare() override {
    if (parameters_.copies.single_at_once && scenarios().job().problem.scenario_count() == 1) copy_all();
    return true;
  }

  Verdict examine(Candidate& candidate) override {
    if (in_master_) return candidate.integral ? value_solution() : Verdict::skip;
    if (!candidate.last_resort) return Verdict::open;
    if (!search_.scenarios_fit()) return Verdict::skip;
    copy_all();
    return Verdict::changed;
  }

 private:
  void copy_all() {
    const ScenarioJob& job = scenarios().job();
    for (const int group : scenarios().all_groups()) {
      lp::Expression cost;
      for (const int s : job.groups[group])
        cost.add(master_.add_copy(job.problem.scenarios[s].changes, Integrality::kept), job.share_in_group(group, s));
      master_.add_lasting_cut(benders().group_cost(group) >= cost);
    }
    benders().forget_best();
    in_master_ = true;
  }

  Verdict value_solution() {
    const std::vector<double> point = master_.first_stage();
    const double cost = scenarios().value(point).cost;
    incumbent_.offer(cost, point);
    return cost < lp::kInfinity ? Verdict::solved : Verdict::skip;
  }

  bool in_master_ = false;
};

}  // namespace hpp
