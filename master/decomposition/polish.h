#pragma once

#include "decomposition/benders_hints.h"
#include "decomposition/incumbent.h"
#include "decomposition/scenario_pool.h"
#include "support/deadline.h"

namespace hpp {

// Looks for good plans with the integer columns of a given point, and offers them at their true cost. Takes turns
// between each scenario's best integer choices for a point, and the best point for those choices. It proves nothing.
class Polisher {
 public:
  Polisher(ScenarioPool& scenarios, Incumbent& incumbent, const Deadline& deadline, const BendersHints& hints);

  // No plan with those integer columns costs less than `bound`.
  void run(const std::vector<double>& point, double bound);

 private:
  struct Plan {
    double cost = lp::kInfinity;
    std::vector<double> point;
  };

  bool is_good_enough() const;
  bool value(const std::vector<double>& point, Plan& best);
  Plan take_turns(Plan best, std::vector<double> point);
  Plan descend(Plan best);
  bool shift_columns(std::vector<double>& point, bool deliverable);
  std::vector<double> best_for_choices(const std::vector<double>& start);
  std::vector<double> best_by_cuts(const std::vector<double>& start);

  ScenarioPool& scenarios_;
  Incumbent& incumbent_;
  const Deadline& deadline_;
  const BendersHints& hints_;
  double bound_ = 0;
  double tolerance_ = 0;
};

}  // namespace hpp
