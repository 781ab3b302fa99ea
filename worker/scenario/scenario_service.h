#pragma once

#include "barrier/barrier_groups.h"
#include "barrier/window_lp.h"
#include "lp/small_milp.h"
#include "scenario/recourse_lp.h"
#include "support/deadline.h"
#include "tasks/scenario_tasks.h"

namespace hpp {

// The scenario subproblems of any two-stage problem, on Clp and Cbc.
class ScenarioService {
 public:
  explicit ScenarioService(ScenarioJob job, RowFamilies implied = {});
  virtual ~ScenarioService() = default;

  template <class Request>
  void begin_batch(const Request& request, const std::vector<int>& groups) {
    if constexpr (requires { request.time_limit_s; }) deadline_ = Deadline(request.time_limit_s);
    if constexpr (requires { request.bounds; }) {
      if (!request.bounds.empty()) model_.set_bounds(request.bounds);
    }
    settles_in_time_ = false;
    scenarios_left_ = 0;
    if constexpr (dealing_of<Request>() != Dealing::one_by_one) {
      for (const int group : groups) scenarios_left_ += job_.groups[group].size();
    }
  }

  GroupReply answer(const CutRequest& request, int group);
  GroupReply answer(const RecessionRequest& request, int group);
  GroupReply answer(const BarrierCutRequest& request, int group);
  GroupReply answer(const ValueRequest& request, int group);
  GroupReply answer(const PricedRequest& request, int group) const;
  std::vector<double> answer(const ProbeRequest& request, int group);
  Bytes answer(const BarrierStart& request, int group);
  Bytes answer(const BarrierStep& request, int group) { return barrier().groups.run(group, request).to_bytes(); }
  std::vector<WindowPrices> answer(const WindowPricesRequest& /*request*/, int group) {
    return barrier().groups.window_prices(group);
  }
  BarrierResult answer(const WindowRequest& request, int node) {
    return barrier().window.solve(request, request.nodes[node], deadline_);
  }
  bool answer(const RoundIntegers& request, int group);
  bool answer(const ReleaseIntegers& request, int group);
  bool answer(const SoftenIntegers& request, int group);
  std::vector<lp::Row> answer(const LazyRowsRequest& request, int task) const { return lazy_rows(request.point, task); }

  // What a group's scenarios remember, when it moves to another worker.
  Bytes save_task(int group) const;
  void load_task(int group, const Bytes& saved);

 protected:
  struct ExactRecourse {
    std::optional<double> cost;
    std::vector<lp::Term> integers;  // columns and their values; may be a guess where there is no recourse
    Changes softening;               // frees some of those columns again, and prices leaving their values
  };

  const std::vector<int>& scenarios_of(int group) const { return job_.groups[group]; }
  virtual ExactRecourse solve_exactly(int scenario, std::span<const double> point);
  virtual std::vector<lp::Row> lazy_rows(std::span<const double> /*point*/, int /*task*/) const { return {}; }
  // The cost after the probe's `k`th shift, or infinity.
  virtual double probe_cost(int scenario, const ProbeRequest& probe, size_t k);
  // A scenario's MILP, within the present request's time. It has a solution if that is optimal or must do.
  lp::MilpResult solve_in_time(const lp::Model& recourse, const lp::Shortcuts& shortcuts = {}) const;

 private:
  struct Memory {
    lp::Basis relaxed_basis;
    lp::Basis fixed_basis;
    lp::Basis exact_basis;
    Changes integers;               // two bounds for each column that has a value
    std::vector<int> held_columns;  // whose values the last release kept
    Changes softening;
    bool is_softened = false;

    // Returns whether the values differ from the last.
    bool remember(const std::vector<lp::Term>& values);
    Changes fixings(IntegerRecourse how) const;

    auto fields() {
      return std::tie(relaxed_basis, fixed_basis, exact_basis, integers, held_columns, softening, is_softened);
    }
  };

  // Only problems that suit the barrier method need these.
  struct Barrier {
    Barrier(const ScenarioJob& job, RowFamilies families)
        : relaxation(job, std::move(families)), groups(job, relaxation), window(relaxation) {}

    Relaxation relaxation;
    BarrierGroups groups;
    WindowLp window;
  };

  Barrier& barrier() { return barrier_ ? *barrier_ : barrier_.emplace(job_, std::move(families_)); }
  Changes changes_of(int scenario, IntegerRecourse integers) const;

  lp::Shortcuts shortcuts_for(int scenario, const lp::Model& recourse);
  std::vector<bool> settled_columns(int group, IntegerRecourse integers) const;
  // Joins what `solve(member, scenario)` says of each of the group's scenarios.
  template <class Solve>
  GroupReply join_answers(int group, std::span<const double> point, Solve solve);
  std::vector<lp::Term> rounded_integers(int group, int member, const RoundIntegers& rounding);

  ScenarioJob job_;
  RowFamilies families_;
  ScenarioModel model_;
  RecourseLp recourse_;
  std::optional<Barrier> barrier_;
  std::vector<Memory> memories_;
  std::optional<LooseBinaries> loose_;  // of the recourse under a plan
  Deadline deadline_;                   // of the present request
  bool settles_in_time_ = false;
  size_t scenarios_left_ = 0;
};

}  // namespace hpp
