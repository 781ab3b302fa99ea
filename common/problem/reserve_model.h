#pragma once

#include <span>
#include <vector>

#include "plant/asset_rows.h"
#include "problem/day_problem.h"
#include "problem/two_stage.h"

namespace hpp {

// The first-stage columns that speak of one step.
struct StepColumns {
  lp::Variable day_ahead_mw;
  lp::Variable reserve_up_mw;
  lp::Variable reserve_down_mw;
  std::optional<lp::Variable> needs_electrolyzer;  // 1 when the reserves exceed the room of the battery alone
  std::optional<StateColumns> state;               // where the plan fixes it
};

// Where things are in the recourse model, by step.
struct DispatchColumns {
  std::vector<StateColumns> states;  // empty where the plan fixes them, or without an electrolyzer
  std::vector<lp::Variable> generation_mw;
  std::vector<int> balance_rows;
  std::vector<Switch> switches;
};

// A day of the reserve scheme as a two-stage problem whose cost is the negative profit. The model is de Jager's,
// "Optimizing Portfolio Management of Hybrid Power Plants under Uncertainty", chapters 2 to 4.
class ReserveModel {
 public:
  explicit ReserveModel(const DayProblem& day);

  const Stages& stages() const { return stages_; }
  const std::vector<StepColumns>& columns() const { return columns_; }
  const DispatchColumns& dispatch_columns() const { return dispatch_columns_; }

  Changes changes(const Outcome& outcome) const;
  StochasticProblem stochastic_problem() const;
  RobustProblem robust_problem() const;

  Outcome outcome_of(const Changes& changes) const;  // of a plan's worst case
  Plan plan_of(std::span<const double> first_stage) const;

 private:
  Outcome outcome_of_parameters(std::span<const double> parameters) const;
  void add_bids();
  void add_electrolyzer_need();
  lp::Model dispatch(const Outcome& outcome, DispatchColumns& places) const;

  DayProblem day_;
  Stages stages_;
  std::vector<StepColumns> columns_;
  DispatchColumns dispatch_columns_;
};

}  // namespace hpp
