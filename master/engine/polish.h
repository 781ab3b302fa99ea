#pragma once

#include "engine/benders_hints.h"
#include "engine/incumbent.h"
#include "engine/scenario_pool.h"

namespace hpp {

// Looks for good plans with the integer columns of a given point, and offers them at their true cost. Takes turns
// between each scenario's best integer choices for a point, and the best point for those choices. It proves nothing.
class Polisher {
 public:
  Polisher(ScenarioPool& scenarios, Incumbent& incumbent, const BendersHints& hints);

  // No plan with those integer columns costs less than `bound`.
  void run(const std::vector<double>& point, double bound);
  // Only the first and cheapest of those searches. If that finds no plan near the bound, the integer columns may move.
  void run_briefly(const std::vector<double>& point, double bound);

 private:
  struct Plan {
    double cost = lp::kInfinity;
    std::vector<double> point;
    int failures = 0;
  };

  struct Shift {
    size_t place = 0;  // among the probed columns
    std::vector<double> by;
    double gain = 0;
  };

  void aim_at(double bound);
  bool is_good_enough() const;
  bool value(const std::vector<double>& point, Plan& best);
  Plan start_from(const std::vector<double>& point);
  void refit_integers(std::vector<double> point);
  Plan take_turns(Plan best, std::vector<double> point);
  std::vector<double> dive(const std::vector<double>& point, const ReleaseIntegers& window, int stages, double split);
  bool has_auxiliary_between(const std::vector<double>& point, double low, double high) const;
  Plan round_auxiliaries(const std::vector<double>& point, double up_from);
  Plan redo_window(const std::vector<double>& point);
  Plan descend(Plan best);
  Shift best_shift(const std::vector<double>& point, size_t place, std::span<const std::vector<double>> shifts);
  bool shift_columns(std::vector<double>& point);
  std::vector<double> best_for_choices(const std::vector<double>& start, std::span<const lp::Column> bounds);
  std::vector<double> best_by_cuts(const std::vector<double>& start, std::span<const lp::Column> bounds);

  ScenarioPool& scenarios_;
  Incumbent& incumbent_;
  const BendersHints& hints_;
  int windows_left_;  // that may bring no gain
  int next_window_;
  double bound_ = 0;
  double tolerance_ = 0;
};

}  // namespace hpp
