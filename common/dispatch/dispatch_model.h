#pragma once

#include <array>
#include <span>
#include <vector>

#include "dispatch/dispatch_problem.h"
#include "plant/plant_rows.h"
#include "problem/risk_in_recourse.h"

namespace hpp {

// Below a threshold, a position leaves headroom downward only while the electrolyzer is on. These columns say on which
// side of that threshold it lies.
struct ThresholdColumns {
  lp::Variable is_above;
  lp::Variable above_mw;  // 0 below it
};

// What a battery with losses would discharge at the most, if the plant curtailed all generation and ran its
// electrolyzer at full load. All outcomes share it, so a relaxation cannot waste energy in some alone. With either
// whole value of the binary, `mw` is at most the true discharge, and with the right one it can equal it.
struct Discharge {
  lp::Variable mw;
  lp::Variable is_positive;
};

struct DischargeColumns {
  Discharge uncalled;
  Discharge called_down;
};

// What a step must draw from the store at the least, and can at the most, by what happens in it. These columns are in
// no row until a cut needs them. A few tangents to each then stand for every choice of tangents along a run of steps.
struct DrawColumns {
  std::array<std::array<lp::Variable, 2>, 2> least_mw;  // by whether it is called up, and spends wind budget
  std::array<lp::Variable, 2> most_mw;                  // by whether it is called down
};

// The columns that hold one step's duty, summed over all markets.
struct DutyColumns {
  lp::Variable position_mw;
  lp::Variable up_mw;  // both reserves are whole MW, with finite bounds
  lp::Variable down_mw;

  auto fields() { return std::tie(position_mw.column, up_mw.column, down_mw.column); }
};

// All first-stage columns of one step.
struct StepColumns : DutyColumns {
  std::optional<lp::Variable> needs_electrolyzer;  // 1 when the reserves exceed the headroom of the battery alone
  std::optional<StateColumns> state;               // where the plan fixes it
  std::optional<ThresholdColumns> threshold;       // these three are auxiliary variables
  std::optional<lp::Variable> sale_mw;             // the positive part of the position
  std::optional<DischargeColumns> discharge;
  std::optional<DrawColumns> draw;
  double most_span_mw = lp::kInfinity;  // no deliverable plan has more up plus down reserve
};

// The columns and rows of the recourse model, by step.
struct DispatchColumns {
  std::vector<StateColumns> states;  // empty where the plan fixes them, or without an electrolyzer
  std::vector<BatteryStep> battery;
  std::vector<lp::Variable> generation_mw;
  std::vector<int> balance_rows;
  std::vector<IndicatorRow> indicators;
};

// Draws come with discharges. Only a battery with losses has the latter.
enum class Auxiliaries { none, thresholds, sales, discharges, draws };

// The most that the battery and standby can take. A position's threshold is the down reserve less this.
double intake_without_electrolysis_mw(const DispatchProblem& day);

// All that a DispatchModel is built from. The master sends it to the workers, who build the same model.
struct DispatchSpec {
  DispatchProblem day;
  lp::Model bids;                   // the markets' columns and rows, with their income as a negative cost
  std::vector<DutyColumns> duties;  // by step, among those columns
  BatteryRule rule = BatteryRule::one_way;
  Auxiliaries auxiliaries = Auxiliaries::none;
  bool values_worst_case = true;  // otherwise a set only decides which plans can be delivered, and costs nothing

  auto fields() { return std::tie(day, bids, duties, rule, auxiliaries, values_worst_case); }
};

// A day as a two-stage problem whose cost is the negative profit: bids first, and then a dispatch that meets their duty
// in each outcome. The model is de Jager's, "Optimizing Portfolio Management of Hybrid Power Plants under Uncertainty",
// chapters 2 to 4.
class DispatchModel {
 public:
  explicit DispatchModel(DispatchSpec spec);

  const DispatchSpec& spec() const { return spec_; }
  const DispatchProblem& day() const { return spec_.day; }
  const Stages& stages() const { return stages_; }
  const std::vector<StepColumns>& columns() const { return columns_; }
  const DispatchColumns& dispatch_columns() const { return dispatch_columns_; }

  // The hydrogen that every outcome must make. At one price storing never pays, so a plan only draws the storage down
  // to its end level.
  double least_hydrogen_kg() const { return least_hydrogen_kg_; }

  // What a scenario's cost counts for in the recourse model, which holds the CVaR's term too.
  double weighed_cost(double cost_eur, std::span<const double> first_stage) const;

  // With `net_of_wear`, hydrogen counts for the daily minimum only as far as it is worth more than the battery's wear.
  Changes changes(const Outcome& outcome, bool net_of_wear = false) const;
  // One outcome's MILP under a first stage. Its rows give as much as they may when a plan is valued.
  lp::Model dispatch_at(std::span<const double> first_stage, const Outcome& outcome) const;
  StochasticProblem stochastic_problem() const;
  RobustProblem robust_problem() const;

  Outcome outcome_of(const Changes& changes) const;  // the inverse of changes()
  Plan plan_of(std::span<const double> first_stage) const;
  std::vector<double> point_of(const Plan& plan) const;  // for a plan without reserves

 private:
  Outcome outcome_of_parameters(std::span<const double> parameters) const;
  void add_duties();
  lp::Variable add_auxiliary(double upper);
  void add_thresholds();
  void add_sales();
  void add_discharges();
  Discharge add_discharge(const StepColumns& step, const lp::Expression& called_mw);
  void add_draws();
  void limit_reserves();
  bool has_new_bids(int step) const;  // a position or a reserve block begins
  void sell_spare_hydrogen();
  void add_electrolyzer_need();
  void add_periods();
  lp::Model dispatch(const Outcome& outcome, DispatchColumns& places, bool net_of_wear) const;
  void tie_discharge(const StepColumns& step, const BatteryStep& battery, double available_mw, double activation,
                     lp::Model& model) const;
  void connect_step(int step, const PlantStep& assets, const lp::Expression& called_mw, DispatchColumns& places,
                    lp::Model& model) const;
  void add_daily_minimum(const std::vector<PlantStep>& steps, bool net_of_wear, lp::Model& model) const;

  DispatchSpec spec_;
  double least_hydrogen_kg_ = 0;
  std::optional<RiskInRecourse> risk_;  // its threshold is the last first-stage column before the auxiliaries
  Stages stages_;
  std::vector<StepColumns> columns_;
  DispatchColumns dispatch_columns_;
};

}  // namespace hpp
