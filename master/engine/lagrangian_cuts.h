#pragma once

#include "engine/benders_cuts.h"

namespace hpp {

// The price of each first-stage column at which a scenario that chooses its own first stage pays its fair share.
std::vector<double> fair_prices(const StochasticProblem& problem);

// Cuts that see the recourse's integers. Each scenario buys a first stage of its own at some prices; no common first
// stage can do better at those prices, which is the cut. The prices climb towards the bound of Carøe and Schultz, "Dual
// decomposition in stochastic integer programming", by cutting planes within a box around the best so far.
class LagrangianCuts {
 public:
  LagrangianCuts(ScenarioPool& scenarios, const BendersCuts& cuts, MasterProblem& master);

  // One MILP for each scenario. False, and no cuts, once less than `tolerance` is left to gain.
  bool add_round(double tolerance);
  // The first stages that the groups last bought. A group of several scenarios gives their mean.
  const std::vector<std::vector<double>>& purchases() const { return purchases_; }

 private:
  int price_column(int group, int column) const { return group * (width_ + 1) + column; }
  lp::Model dual_model() const;
  void choose_scales();
  // What the prices promise; nothing if the linear program fails.
  std::optional<double> choose_prices();
  double cut_at_prices();

  ScenarioPool& scenarios_;
  const BendersCuts& cuts_;
  MasterProblem& master_;
  int width_;
  std::vector<std::vector<double>> prices_;  // by group and column
  std::vector<std::vector<double>> centre_;
  std::vector<double> scales_;  // of the box, by column
  double radius_ = 1;           // 0 once the search has ended
  bool met_unbounded_ = false;  // prices then stop paying a scenario for a column without a bound
  double centre_value_ = -lp::kInfinity;
  lp::Simplex dual_;  // each group's prices, then its value
  std::vector<std::vector<double>> purchases_;
};

}  // namespace hpp
