#pragma once

#include "barrier/barrier_groups.h"
#include "lp/milp.h"
#include "messaging/team.h"
#include "scenario/implied_rows.h"
#include "scenario/recourse_lp.h"
#include "support/deadline.h"
#include "tasks/scenario_tasks.h"

namespace hpp {

// The scenario subproblems of any two-stage problem, on Clp and Cbc.
class ScenarioService : public Service {
 public:
  explicit ScenarioService(ScenarioJob job, RowFamilies implied = {});
  std::vector<Bytes> answer(const Bytes& request, const std::vector<int>& tasks) override;

 protected:
  struct ExactRecourse {
    std::optional<double> cost;
    std::vector<lp::Term> choices;  // integer columns and their values; may be a guess where there is no recourse
  };

  virtual ExactRecourse solve_exactly(int scenario, std::span<const double> point);
  // The cost after the probe's `k`th shift, or infinity.
  virtual double probe_cost(int scenario, std::span<const double> point, const Probe& probe, size_t k);
  // A scenario's MILP, within the present request's time. It has a solution if that is optimal or must do.
  lp::MilpResult solve_in_time(const lp::Model& recourse) const;

 private:
  struct Memory {
    lp::Basis relaxed_basis;
    lp::Basis chosen_basis;
    Changes choices;
    std::vector<int> held_columns;  // whose choices the last release kept

    // Returns whether they differ from the last.
    bool choose(const std::vector<lp::Term>& values);
  };

  Changes changes_of(int scenario, Recourse recourse) const;
  Changes barrier_changes_of(int scenario, Recourse recourse);
  // The recourse columns that the barrier method can leave out, as the choices fix them in all of the group.
  std::vector<bool> settled_columns(int group, Recourse recourse) const;
  Bytes answer_task(int group, const ScenarioRequest& request);
  Bytes run_probe(int group, const ScenarioRequest& request);
  Bytes run_barrier(int group, const ScenarioRequest& request);
  GroupReply answer_group(int group, const ScenarioRequest& request);
  RecourseAnswer answer_scenario(int group, int member, const ScenarioRequest& request, bool& choices_changed);
  RecourseAnswer solve_relaxed(int group, int member, std::span<const double> point);
  std::vector<lp::Term> rounded_choices(int group, int member, const Rounding& rounding);

  ScenarioJob job_;
  ImpliedRows implied_;
  ScenarioModel model_;
  RecourseLp recourse_;
  BarrierGroups barrier_;
  std::vector<Memory> memories_;
  Deadline deadline_;  // of the present request
  bool settles_in_time_ = false;
  size_t scenarios_left_ = 0;
};

}  // namespace hpp
