#pragma once

#include <span>
#include <vector>

#include "dispatch/day_problem.h"
#include "plant/asset_rows.h"
#include "problem/risk_in_recourse.h"

namespace hpp {

// Where the position lies beside its floor, the lowest that leaves room to go down unless the electrolyzer is on.
struct FloorColumns {
  lp::Variable is_above;
  lp::Variable above_mw;  // 0 below it
};

// What a battery with losses would discharge at the most, if the plant curtailed all generation and ran its
// electrolyzer at full load. All outcomes share these columns, so a relaxation cannot waste energy in some alone.
struct DischargeColumns {
  lp::Variable uncalled_mw;
  lp::Variable called_down_mw;
};

// The first-stage columns that speak of one step.
struct StepColumns {
  lp::Variable day_ahead_mw;
  lp::Variable reserve_up_mw;
  lp::Variable reserve_down_mw;
  std::optional<lp::Variable> needs_electrolyzer;  // 1 when the reserves exceed the room of the battery alone
  std::optional<StateColumns> state;               // where the plan fixes it
  std::optional<FloorColumns> floor;               // auxiliaries
  std::optional<DischargeColumns> discharge;       // auxiliaries too
};

// Where things are in the recourse model, by step.
struct DispatchColumns {
  std::vector<StateColumns> states;  // empty where the plan fixes them, or without an electrolyzer
  std::vector<BatteryStep> battery;
  std::vector<lp::Variable> generation_mw;
  std::vector<int> balance_rows;
  std::vector<IndicatorRow> indicators;
};

enum class Auxiliaries { none, floors, discharges };

// The most that the battery and standby can take. A position's floor is the down reserve less this.
double intake_without_electrolysis_mw(const DayProblem& day);

// A day of the reserve scheme as a two-stage problem whose cost is the negative profit. The model is de Jager's,
// "Optimizing Portfolio Management of Hybrid Power Plants under Uncertainty", chapters 2 to 4.
class ReserveModel {
 public:
  explicit ReserveModel(const DayProblem& day, BatteryRule rule = BatteryRule::one_way,
                        Auxiliaries auxiliaries = Auxiliaries::none);

  const DayProblem& day() const { return day_; }
  const Stages& stages() const { return stages_; }
  const std::vector<StepColumns>& columns() const { return columns_; }
  const DispatchColumns& dispatch_columns() const { return dispatch_columns_; }

  // What every outcome must make. At one price storing never pays, so a plan only draws the storage down to its end
  // level.
  double least_hydrogen_kg() const { return least_hydrogen_kg_; }

  // What a scenario's cost counts for in the recourse model, which holds the CVaR's term too.
  double weighed_cost(double cost_eur, std::span<const double> first_stage) const;

  // With `net_of_wear`, hydrogen counts for the daily minimum only as far as it is worth more than the battery's wear.
  Changes changes(const Outcome& outcome, bool net_of_wear = false) const;
  // One outcome's MILP under a first stage. Its rows give as much as they may when a plan is valued.
  lp::Model dispatch_at(std::span<const double> first_stage, const Outcome& outcome) const;
  StochasticProblem stochastic_problem() const;
  RobustProblem robust_problem() const;

  Outcome outcome_of(const Changes& changes) const;  // of a plan's worst case
  Plan plan_of(std::span<const double> first_stage) const;
  std::vector<double> point_of(const Plan& plan) const;       // of one without reserves
  Plan least_plan(std::span<const lp::Column> bounds) const;  // every bid at its lower bound

 private:
  Outcome outcome_of_parameters(std::span<const double> parameters) const;
  void add_bids();
  void add_positions();
  void add_floors();
  void add_discharges();
  lp::Expression highest_output_mw(const StepColumns& step) const;
  bool has_new_bids(int step) const;  // a position or a reserve block begins
  void sell_spare_hydrogen();
  void add_electrolyzer_need();
  lp::Model dispatch(const Outcome& outcome, DispatchColumns& places, bool net_of_wear) const;
  void add_daily_minimum(const std::vector<lp::Expression>& counted_kg, lp::Model& model) const;

  DayProblem day_;
  BatteryRule rule_;
  double least_hydrogen_kg_ = 0;
  std::optional<RiskInRecourse> risk_;  // its threshold is the last first-stage column before the auxiliaries
  Stages stages_;
  std::vector<StepColumns> columns_;
  DispatchColumns dispatch_columns_;
};

}  // namespace hpp
