#pragma once

#include "engine/solve.h"
#include "policies/portfolio/gate_model.h"
#include "tasks/guarantee_tasks.h"

namespace hpp::portfolio {

struct GatePlan {
  SolveSummary summary;       // profits in EUR
  std::vector<double> point;  // begins with the first stage; empty without a plan
  bool is_firm = true;        // the expected day had to keep every reserve and margin
};

// Solves a gate's model: on the expected day alone, or on its scenarios, which stay open on the team meanwhile.
class GateSolver {
 public:
  GateSolver(const GateModel& model, SolveOptions options, Team& team);

  // The best plan for the expected day. Its point has that day's dispatch too, in the columns of expected_rows().
  GatePlan expected_plan();
  const ProgramRows& expected_rows() const { return expected_rows_; }
  // The best plan by the policy's own method.
  GatePlan best_plan();
  // Puts the day-ahead volumes on whole lots that the expected day can deliver, and values the plan anew.
  GatePlan on_lots(GatePlan plan);

  // These two take the first stage's columns with other prices and bounds. The first solves the relaxation, and the
  // second finds whole reserves near its solution that the expected day can deliver. Either result may be empty.
  std::vector<double> relaxed_point(std::vector<lp::Column> columns);
  std::vector<double> whole_point(std::vector<lp::Column> columns, const std::vector<double>& relaxed);

 private:
  lp::Model expected_model(std::span<const lp::Column> columns) const;
  bool add_violated_rows(std::span<const double> point, lp::Model& model);
  std::vector<double> relax_with_rows(lp::Model model);  // the guarantee's rows that it needs join expected_
  GatePlan solve_expected_day(const lp::Model& model, const Parameters& parameters);
  GatePlan last_resort();
  GatePlan thorough_plan(const lp::Model& model);
  std::vector<double> quick_point(const lp::Model& model);
  GatePlan solve_guaranteed(lp::Model model, const SearchHints& hints, const Parameters& parameters);
  void open_scenarios(bool is_firm);
  GatePlan solve_scenarios(bool is_firm);

  const GateModel& model_;
  SolveOptions options_;
  Team& team_;
  double gap_denominator_;
  lp::Model expected_;  // the first stage and the expected day, with the guarantee's rows that have been needed
  ProgramRows expected_rows_;
  int own_rows_ = 0;  // of that model, before those
  GuaranteeJob job_;
  std::optional<ScenarioPool> scenarios_;
};

}  // namespace hpp::portfolio
